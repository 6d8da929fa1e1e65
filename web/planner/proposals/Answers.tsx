import { Eye, Link, Pencil } from "lucide-preact";
import { useState } from "preact/hooks";
import { Badge, count, IconButton, LongList, Section } from "../../ui/index.ts";
import { useAnswer } from "../../ui/useAnswer.ts";
import type { PersonStatus, RoundOverview, Via } from "../../wasm/planner.js";
import { core } from "../../worker/planner.ts";
import { ward } from "../store.ts";
import { handOver } from "./HandOver.tsx";
import { PersonalLinksDialog } from "./LinkDialogs.tsx";

const VIA: Record<Via, string> = {
  personalLink: "by personal link",
  teamLink: "by team link",
  sharedDevice: "at this device",
  planner: "entered by you",
};

export function useOverview() {
  const team = ward.value;
  return useAnswer(() => core.roundOverview(team, team.round.step), [team]).value;
}

/** Who has answered, those who need a look first. After publishing: everyone's roster. */
export function Answers({ overview }: { overview: RoundOverview | undefined }) {
  const [linkFor, setLinkFor] = useState<number>();
  if (!overview) return null;
  const { people, step } = overview;
  const isPublished = step === "publish";
  const urgency = (person: PersonStatus) =>
    (person.answered === (step === "adjust") ? 4 : 0) +
    (person.via === "teamLink" ? 2 : 0) +
    Math.min(person.faults, 1);
  const answered = `${people.filter((person) => person.answered).length} of ${people.length} have answered`;
  return (
    <Section title={isPublished ? "Each person's roster" : answered}>
      <LongList items={isPublished ? people : people.toSorted((a, b) => urgency(b) - urgency(a))} first={5}>
        {({ id, name, answered, summary, via, faults }) => (
          <div class="round-person">
            <div class="grow">
              <strong>{name}</strong>
              <p class="hint">
                {answered || isPublished ? [summary, via && VIA[via]].filter(Boolean).join(", ") : "No answer yet"}
              </p>
              <div class="row">
                {via === "teamLink" && <Badge tone="warning">Not authenticated</Badge>}
                {faults > 0 && (answered || isPublished) && <Badge tone="danger">{count(faults, "broken rule")}</Badge>}
              </div>
            </div>
            <IconButton icon={Link} label={`Link for ${name}`} onClick={() => setLinkFor(id)} />
            <IconButton
              icon={isPublished ? Eye : Pencil}
              label={isPublished ? `See or print the roster of ${name}` : `Enter for ${name}`}
              onClick={() => handOver(id)}
            />
          </div>
        )}
      </LongList>
      {linkFor !== undefined && <PersonalLinksDialog person={linkFor} onClose={() => setLinkFor(undefined)} />}
    </Section>
  );
}
