import type { ComponentChildren } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { count, Disclosure, Notice, showError } from "../../ui/index.ts";
import type { FinishRequest, Refusal, Ward } from "../../wasm/planner.js";
import { Ledger } from "../Ledger.tsx";
import { clearPreview, showPreview } from "../preview.ts";
import { DiscomfortList, OutcomeFigures, personName, pointAt, UnfilledList } from "../tools/outcome.tsx";
import { AcceptRow } from "../tools/ToolFrame.tsx";
import { withOutcome } from "../tools/useRun.ts";
import { KeptCostChart, PeopleChart } from "./charts.tsx";
import { Offers } from "./Offers.tsx";
import { Swaps, withSwapsUpTo } from "./Swaps.tsx";
import type { Solved } from "./solve.ts";

const withRows = (team: Ward, rows: string[][]): Ward => ({
  ...team,
  people: team.people.map((person, index) => ({ ...person, roster: rows[index] })),
});

interface ResultProps {
  solved: Solved;
  isFresh: boolean;
  request: FinishRequest;
  onRefuse(refusal: Refusal): void;
  onDone(): void;
  children: ComponentChildren;
}

export function Result({ solved, isFresh, request, onRefuse, onDone, children }: ResultProps) {
  const { madeFrom, planned, start, finished, outcome } = solved;
  const { swaps, tooFewShifts, bound, unprovedRounds } = finished;
  const [stepped, setStepped] = useState<{ of: Solved; swap?: number }>();
  const at = stepped?.of === solved ? stepped.swap : undefined;

  useEffect(() => clearPreview, []);
  const after = useMemo(() => withRows(start, outcome.rows), [solved]);
  useEffect(() => {
    const steps = swaps.map(({ person, from, to }) => ({ person, from: from?.slot, to: to?.slot }));
    showPreview(madeFrom, at === undefined ? after : withRows(start, withSwapsUpTo(start, steps, at))).catch(showError);
    pointAt(at === undefined ? [] : steps.slice(at, at + 1));
  }, [solved, at]);

  return (
    <div class="stack" aria-busy={!isFresh}>
      <OutcomeFigures outcome={outcome} />
      {children}
      {planned.length > 0 && (
        <p class="hint">
          Sent nothing, and got shifts first:{" "}
          {planned.length > 5 ? `${planned.length} people` : planned.map(personName).join(", ")}.
        </p>
      )}
      {bound && <p class="hint">{bound.text}</p>}
      {outcome.after.openPlaces > outcome.after.shortages && (
        <p class="hint">
          Open for lack of a skill, not of people: {outcome.after.openPlaces - outcome.after.shortages}. Finishing does
          not fill these. Afterwards, click a shift marked “!” to see who could work it.
        </p>
      )}
      {unprovedRounds > 0 && (
        <p class="hint">
          In {count(unprovedRounds, "round")} the choice of swaps was cut short, and may not be the fairest.
        </p>
      )}
      {tooFewShifts > 0 && outcome.after.shortages > 0 && (
        <Notice tone="warning">The roster holds {count(tooFewShifts, "shift")} fewer than the demand.</Notice>
      )}
      {outcome.after.shortages > 0 && start.finish.hours !== "addOrDrop" && (
        <Offers solved={solved} request={request} />
      )}
      <AcceptRow
        label="Finish the roster"
        madeFrom={madeFrom}
        disabled={!isFresh}
        next={outcome.changes.length > 0 ? () => withOutcome(madeFrom, outcome) : undefined}
        onDone={onDone}
      />
      <DiscomfortList outcome={outcome} />
      {swaps.length === 0 && outcome.after.shortages > 0 && (
        <p class="muted">No swap within the limits would close a gap.</p>
      )}
      <Swaps swaps={swaps} at={at} onStep={(swap) => setStepped({ of: solved, swap })} onRefuse={onRefuse} />
      <Disclosure title="Kept and score by person" open>
        <PeopleChart people={finished.people} limit={madeFrom.finish.keep} />
      </Disclosure>
      <Ledger team={after} />
      <Disclosure title="If people kept more or less">
        <KeptCostChart team={start} request={request} />
      </Disclosure>
      <UnfilledList outcome={outcome} />
    </div>
  );
}
