import { FileSpreadsheet, QrCode as QrIcon } from "lucide-preact";
import { useState } from "preact/hooks";
import { LinkCard, QrCode } from "../../staff/LinkCard.tsx";
import { Button, Dialog, download, formatPeriod, Notice, printPages, Select } from "../../ui/index.ts";
import { useAnswer } from "../../ui/useAnswer.ts";
import type { PersonalUrl } from "../../wasm/planner.js";
import { core } from "../../worker/planner.ts";
import { STEP_NAMES } from "../screen.ts";
import { ward } from "../store.ts";
import { isLocalSite, personalUrls, site, wardWithSecret } from "./links.ts";

const TASKS: Record<string, string> = {
  proposals: "Scan to propose your shifts",
  adjust: "Scan to move to where you are needed",
  publish: "Scan to see your roster",
};

function LocalWarning() {
  if (!isLocalSite()) return null;
  return <Notice tone="warning">This copy runs on your own computer, so its links open only here.</Notice>;
}

export function TeamLinkDialog({ onClose }: { onClose(): void }) {
  const team = ward.value;
  const { value: url, error } = useAnswer(() => core.teamUrl(team, site()), [team]);
  const print = url && (
    <Button icon={QrIcon} onClick={() => printPages(<CodeSheet links={[{ person: 0, name: team.name, url }]} />)}>
      Print the QR code
    </Button>
  );
  return (
    <Dialog title="Team link" onClose={onClose} actions={print}>
      <p>
        Everyone opens the same link and picks their name. It holds names, contract hours and skills, but nobody's
        absences, wishes or schedule. Anyone who has it can answer in any name.
      </p>
      <LocalWarning />
      {error && <Notice tone="danger">{error}</Notice>}
      {url && <LinkCard url={url} label="Team link" fileName={`${team.name} team link`} />}
    </Dialog>
  );
}

export function PersonalLinksDialog({ person, onClose }: { person?: number; onClose(): void }) {
  const team = ward.value;
  const { value: links, error } = useAnswer(personalUrls, [team]);
  const [chosen, setChosen] = useState(person);
  const link = links?.find((other) => other.person === chosen) ?? links?.[0];
  async function saveMailMerge() {
    const file = await core.mailMerge(await wardWithSecret(), site());
    download(`${team.name} ${team.start} ${STEP_NAMES[team.round.step]} links.csv`, file, "text/csv");
  }
  const actions = links && (
    <>
      <span class="grow hint">For everyone:</span>
      <Button icon={FileSpreadsheet} onClick={saveMailMerge}>
        Mail-merge file
      </Button>
      <Button icon={QrIcon} onClick={() => printPages(<CodeSheet links={links} />)}>
        Print QR codes
      </Button>
    </>
  );
  return (
    <Dialog title="Personal links" onClose={onClose} actions={actions}>
      <p>Give each link to that person only. It holds their data, and a key that proves a reply is theirs.</p>
      <LocalWarning />
      {error && <Notice tone="danger">{error}</Notice>}
      {links && link && (
        <>
          <Select
            label="Person"
            options={links.map(({ person, name }) => [person, name] as const)}
            value={link.person}
            onChange={setChosen}
          />
          <LinkCard url={link.url} label={`Link for ${link.name}`} fileName={`Link for ${link.name}`} />
        </>
      )}
    </Dialog>
  );
}

/** Cards to cut out. */
function CodeSheet({ links }: { links: PersonalUrl[] }) {
  const team = ward.peek();
  return (
    <div class="round-sheet">
      {links.map(({ person, name, url }) => (
        <div key={person}>
          <h2>{name}</h2>
          <p class="small">
            {TASKS[team.round.step]} for {formatPeriod(team)}
          </p>
          <QrCode text={url} label={name} />
        </div>
      ))}
    </div>
  );
}
