// What waits for the planner: requests from staff, and replies that are held.
import { Button, LongList, Section } from "../../ui/index.ts";
import { useAnswer } from "../../ui/useAnswer.ts";
import type { CollectedReply, OpenRequest, RoundOverview } from "../../wasm/planner.js";
import { core } from "../../worker/planner.ts";
import { change, ward } from "../store.ts";
import { insistOn } from "./collect.ts";

export function Decisions({ overview }: { overview: RoundOverview | undefined }) {
  const team = ward.value;
  const { value: held = [] } = useAnswer(async () => (team.round.held?.length ? core.heldReplies(team) : []), [team]);
  const waiting = [...(overview?.requests ?? []), ...held];
  if (waiting.length === 0) return null;
  return (
    <Section title="Waiting for you">
      <LongList items={waiting} first={4}>
        {(item) => ("receipt" in item ? <Held reply={item} /> : <Request request={item} />)}
      </LongList>
    </Section>
  );
}

function Request({ request: { place, name, text, obstacles, remark } }: { request: OpenRequest }) {
  const decide = (approve: boolean) =>
    change(approve ? "Approve a request" : "Decline a request", { decide: { place, approve } });
  return (
    <div class="stack tight">
      <div>
        <strong>{name}</strong>
        <p>{text}</p>
        {[...obstacles, remark].map(
          (line) =>
            line && (
              <p key={line} class="hint">
                {line}
              </p>
            ),
        )}
      </div>
      <div class="row">
        <Button
          size="small"
          aria-label={`Approve for ${name}`}
          disabled={obstacles.length > 0}
          onClick={() => decide(true)}
        >
          Approve
        </Button>
        <Button size="small" kind="quiet" aria-label={`Decline for ${name}`} onClick={() => decide(false)}>
          Decline
        </Button>
      </div>
    </div>
  );
}

function Held({ reply }: { reply: CollectedReply }) {
  const { name, text, details, mayInsist } = reply.receipt;
  const drop = () => change("Throw away a reply", { dropHeld: [reply.link ?? ""] });
  return (
    <div class="stack tight">
      <div>
        <strong>{name}</strong>
        <p>{text}</p>
        <p class="hint">{details[0]}</p>
      </div>
      <div class="row">
        {mayInsist && (
          <Button size="small" onClick={() => insistOn(reply)}>
            Take it now
          </Button>
        )}
        <Button size="small" kind="quiet" onClick={drop}>
          Throw away
        </Button>
      </div>
    </div>
  );
}
