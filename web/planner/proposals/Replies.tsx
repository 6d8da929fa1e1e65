import { FolderOpen } from "lucide-preact";
import { useState } from "preact/hooks";
import { Badge, Button, count, Dialog, Field, LongList, Section, type Tone } from "../../ui/index.ts";
import type { ReplyVerdict } from "../../wasm/planner.js";
import { chooseFiles } from "../files.ts";
import { change, ward } from "../store.ts";
import { collectText, insistOn, receipts } from "./collect.ts";

/** In the order in which they need the planner's attention. */
const VERDICTS: Record<ReplyVerdict, [string, Tone]> = {
  held: ["Held", "warning"],
  refused: ["Not taken", "danger"],
  taken: ["Taken", "good"],
  known: ["No change", "neutral"],
};

export function Replies() {
  const [text, setText] = useState("");
  async function take() {
    await collectText(text);
    setText("");
  }
  return (
    <Section title="Replies">
      <Field label="Paste replies" hideLabel>
        {(control) => (
          <textarea
            {...control}
            class="input round-paste"
            rows={2}
            placeholder="Paste a reply, or a whole chat or mail thread"
            value={text}
            onInput={(event) => setText(event.currentTarget.value)}
          />
        )}
      </Field>
      <div class="row">
        <Button onClick={take}>Take in replies</Button>
        <Button kind="quiet" icon={FolderOpen} onClick={chooseFiles}>
          Open files
        </Button>
      </div>
    </Section>
  );
}

export function ReceiptsDialog() {
  const order = Object.keys(VERDICTS);
  const all = receipts.value.toSorted((a, b) => order.indexOf(a.receipt.verdict) - order.indexOf(b.receipt.verdict));
  const taken = all.filter(({ receipt }) => receipt.verdict === "taken").length;
  const close = () => {
    receipts.value = [];
  };
  const done = (
    <Button kind="primary" onClick={close}>
      Done
    </Button>
  );
  return (
    <Dialog title={`${taken} of ${count(all.length, "reply", "replies")} taken`} onClose={close} actions={done}>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a long list must scroll by keyboard. */}
      <section aria-label="What became of each reply" tabIndex={0}>
        <LongList items={all} first={50}>
          {(reply) => {
            const { name, verdict, authenticated, text, details, mayInsist, overwrote } = reply.receipt;
            const [label, tone] = VERDICTS[verdict];
            return (
              <div class="stack tight">
                <div class="row">
                  <strong class="grow">{name ?? "Unknown sender"}</strong>
                  {!authenticated && verdict !== "refused" && <Badge tone="warning">Not authenticated</Badge>}
                  <Badge tone={tone}>{label}</Badge>
                </div>
                <div>
                  <p>{text}</p>
                  {details.map((detail, place) => (
                    <p key={place} class="hint">
                      {detail}
                    </p>
                  ))}
                </div>
                {overwrote !== undefined && (
                  <div>
                    <PutBack person={overwrote} />
                  </div>
                )}
                {reply.link && mayInsist && (
                  <div>
                    <Button size="small" onClick={() => insistOn(reply)}>
                      Take it anyway
                    </Button>
                  </div>
                )}
              </div>
            );
          }}
        </LongList>
      </section>
    </Dialog>
  );
}

/** For entries of the planner's that this person's proposal overwrote. */
export function PutBack({ person }: { person: number }) {
  const last = ward.value.round.answers.findLast((answer) => answer.person === person && answer.step === "proposals");
  if (!last?.replaced?.length) return <Badge tone="good">Your entries are back</Badge>;
  return (
    <Button size="small" onClick={() => change("Put back entries", { putBack: person })}>
      Put back my entries
    </Button>
  );
}
