import "./welcome.css";
import { FolderOpen, Plus, Sparkles, Trash2 } from "lucide-preact";
import { useEffect, useState } from "preact/hooks";
import { deleteStoredTeam, type StoredTeam, storedTeams } from "../storage/teams.ts";
import { forgetVersions } from "../storage/versions.ts";
import { ask, Button, count, formatPeriod, IconButton, Notice, showError } from "../ui/index.ts";
import { core } from "../worker/planner.ts";
import { chooseFiles } from "./files.ts";
import { HowItWorks } from "./HowItWorks.tsx";
import { Logo } from "./Logo.tsx";
import { openNewTeam, openStoredTeam } from "./store.ts";

function firstOfNextMonth(): string {
  const now = new Date();
  return new Date(Date.UTC(now.getFullYear(), now.getMonth() + 1, 1)).toISOString().slice(0, 10);
}

async function startTeam() {
  const team = await core.newTeam("New team", firstOfNextMonth(), 28);
  const inZone = { ...team, timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone };
  // The browser may name a zone that the core does not know.
  await openNewTeam(inZone).catch(() => openNewTeam(team));
}

export function Welcome() {
  return (
    <main class="welcome">
      <div class="brand">
        <Logo size={32} /> selfroster
      </div>
      <h1>Let your team make its own roster.</h1>
      <p class="lead">Staff propose their shifts, see where the team is short, and you close the last gaps fairly.</p>
      <div class="row">
        <Button
          kind="primary"
          size="large"
          icon={Sparkles}
          onClick={async () => openNewTeam(await core.exampleTeam(firstOfNextMonth()))}
        >
          Try the example team
        </Button>
        <Button size="large" icon={Plus} onClick={startTeam}>
          Start a team
        </Button>
        <Button size="large" icon={FolderOpen} onClick={chooseFiles}>
          Open a file
        </Button>
      </div>
      <p class="hint">Open a saved team, or your roster from Excel or CSV. Nothing leaves this device.</p>
      <StoredTeams />
      <HowItWorks />
    </main>
  );
}

function StoredTeams() {
  const [teams, setTeams] = useState<StoredTeam[] | "unreadable">([]);
  const load = () => storedTeams().then(setTeams, () => setTeams("unreadable"));
  useEffect(() => void load(), []);

  async function remove(team: StoredTeam) {
    const isSaved = (team.savedAt ?? -1) >= team.changedAt;
    const text = isSaved ? "The file that you saved stays." : "It has changes that are in no file. They will be lost.";
    if (!(await ask(`Remove "${team.name}" from this browser?`, text, "Remove"))) return;
    await Promise.all([deleteStoredTeam(team.id), forgetVersions(team.id)]);
    await load();
  }

  if (teams === "unreadable") {
    return <Notice tone="warning">This browser lets the app store nothing. Save a file before you close it.</Notice>;
  }
  if (teams.length === 0) return null;
  return (
    <section class="card stored-teams">
      <h2>Your teams</h2>
      <ul class="list">
        {teams.map((team) => (
          <li key={team.id} class="row">
            <button type="button" class="list-button grow" onClick={() => openStoredTeam(team.id).catch(showError)}>
              <strong>{team.name}</strong>
              <span class="hint">
                {formatPeriod(team)} · {count(team.people, "person", "people")}
              </span>
            </button>
            <IconButton icon={Trash2} label={`Remove ${team.name}`} onClick={() => remove(team)} />
          </li>
        ))}
      </ul>
    </section>
  );
}
