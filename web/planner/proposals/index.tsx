import { Checkbox } from "../../ui/index.ts";
import { change, ward } from "../store.ts";
import { Answers, useOverview } from "./Answers.tsx";
import { Decisions } from "./Decisions.tsx";
import { Invite, InviteButton } from "./Invite.tsx";
import { NextStep } from "./NextStep.tsx";
import { Replies } from "./Replies.tsx";
import "./round.css";

export { RoundHost } from "./RoundHost.tsx";

export function ProposalsPanel() {
  const overview = useOverview();
  const hasAnswers = overview?.people.some((person) => person.answered) ?? true;
  const close = (
    <NextStep to="adjust" isMain={hasAnswers}>
      Close and fix the points
    </NextStep>
  );
  return (
    <div class="stack loose">
      {hasAnswers ? close : <InviteButton />}
      <Decisions overview={overview} />
      <Invite title="Invite" />
      <Replies />
      <Answers overview={overview} />
      {!hasAnswers && close}
      <Checkbox
        label="Allow proposals that break a hard rule"
        hint="Links that are already sent keep the old setting."
        value={ward.value.round.allowRuleBreaks}
        onChange={(allowRuleBreaks) => change("Allow broken rules", { set: { allowRuleBreaks } })}
      />
    </div>
  );
}
