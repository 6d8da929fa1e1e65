import { Checkbox } from "../../ui/index.ts";
import { change, ward } from "../store.ts";
import { Answers, useOverview } from "./Answers.tsx";
import { Invite } from "./Invite.tsx";
import { NextStep } from "./NextStep.tsx";
import { Replies } from "./Replies.tsx";
import "./round.css";

export { receiveFiles } from "./collect.ts";
export { RoundHost } from "./RoundHost.tsx";

export function ProposalsPanel() {
  const overview = useOverview();
  const allow = (allowRuleBreaks: boolean) =>
    change("Allow broken rules", (now) => ({ ...now, round: { ...now.round, allowRuleBreaks } }));
  return (
    <div class="stack loose">
      <NextStep to="adjust">Close and fix the points</NextStep>
      <Invite title="Invite" />
      <Replies />
      <Answers overview={overview} />
      <Checkbox
        label="Allow proposals that break a hard rule"
        hint="Links that are already sent keep the old setting."
        value={ward.value.round.allowRuleBreaks}
        onChange={allow}
      />
    </div>
  );
}
