import { BellRing, Eye, Link, Pencil } from "lucide-preact";
import { useState } from "preact/hooks";
import { Badge, Button, copyText, count, Dialog, IconButton, LongList, Section, toast, today } from "../../ui/index.ts";
import { useAnswer } from "../../ui/useAnswer.ts";
import type { PersonStatus, RoundOverview, Via } from "../../wasm/planner.js";
import { core } from "../../worker/planner.ts";
import { ward } from "../store.ts";
import { handOver } from "./HandOver.tsx";
import { HandoutDialog } from "./HandoutDialog.tsx";
import { PutBack } from "./Replies.tsx";

const VIA: Record<Via, string> = {
  personalLink: "with their key",
  teamLink: "without a key",
  sharedDevice: "at this device",
  planner: "entered by you",
};

/** The overview reads the whole team, so it must not hold up the figures of someone who is typing. */
const TYPING_PAUSE_MS = 100;

export function useOverview() {
  const team = ward.value;
  return useAnswer(() => core.roundOverview(team, today()), [team], TYPING_PAUSE_MS).value;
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
    Math.min(person.faults, 1) +
    (person.overwrote || person.oldTerms.length > 0 ? 8 : 0);
  const answered = `${people.filter((person) => person.answered).length} of ${people.length} have answered`;
  return (
    <Section
      title={isPublished ? "Each person's roster" : answered}
      action={overview.reminder && <Reminder text={overview.reminder} />}
    >
      <LongList items={isPublished ? people : people.toSorted((a, b) => urgency(b) - urgency(a))} first={5}>
        {({ id, name, answered, summary, via, faults, oldTerms, overwrote }) => (
          <div class="round-person">
            <div class="grow">
              <strong>{name}</strong>
              <p class="hint">
                {answered || isPublished ? [summary, via && VIA[via]].filter(Boolean).join(", ") : "No answer yet"}
              </p>
              {oldTerms.map((terms) => (
                <p key={terms} class="hint">
                  {terms}
                </p>
              ))}
              <div class="row">
                {oldTerms.length > 0 && <Badge tone="warning">Old times</Badge>}
                {overwrote && <PutBack person={id} />}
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
      {linkFor !== undefined && (
        <HandoutDialog handout="personalLink" person={linkFor} onClose={() => setLinkFor(undefined)} />
      )}
    </Section>
  );
}

function Reminder({ text }: { text: string }) {
  const [isOpen, setOpen] = useState(false);
  async function copy() {
    if (!(await copyText(text)))
      throw new Error("This browser does not allow that. Select the text and copy it yourself.");
    setOpen(false);
    toast("The reminder is copied.", { tone: "good" });
  }
  return (
    <>
      <Button size="small" icon={BellRing} onClick={() => setOpen(true)}>
        Remind
      </Button>
      {isOpen && (
        <Dialog
          title="A reminder to post"
          onClose={() => setOpen(false)}
          actions={
            <Button kind="primary" onClick={copy}>
              Copy it
            </Button>
          }
        >
          <p>{text}</p>
        </Dialog>
      )}
    </>
  );
}
