import { Stat, Stats } from "../../ui/index.ts";
import { Answers, useOverview } from "../proposals/Answers.tsx";
import { Decisions } from "../proposals/Decisions.tsx";
import { Invite } from "../proposals/Invite.tsx";
import { NextStep } from "../proposals/NextStep.tsx";
import { Replies } from "../proposals/Replies.tsx";
import { view, ward } from "../store.ts";

export function AdjustPanel() {
  const overview = useOverview();
  const granted = ward.value.round.moves.filter((move) => move.declined === undefined);
  return (
    <div class="stack loose">
      <div class="stack">
        <Stats>
          <Stat label="Open places" value={view.value.figures.openPlaces} />
          <Stat label="Too many" value={overview?.excess ?? "–"} />
          <Stat label="Moves" value={granted.length} />
        </Stats>
        <NextStep to="finish">Close and go to Finish</NextStep>
      </div>
      <Decisions overview={overview} />
      <Invite title="Invite to move" />
      <Replies />
      <Answers overview={overview} />
    </div>
  );
}
