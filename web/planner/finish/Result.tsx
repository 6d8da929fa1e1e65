import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import { count, Disclosure, Notice, showError } from "../../ui/index.ts";
import type { Finished, FinishRequest, Offer, Refusal, Remedied, Ward } from "../../wasm/planner.js";
import { Ledger } from "../Ledger.tsx";
import { clearPreview, showPreview } from "../preview.ts";
import { BrokenRules, DiscomfortList, OutcomeFigures, personName, pointAt, UnfilledList } from "../tools/outcome.tsx";
import { AcceptRow } from "../tools/ToolFrame.tsx";

import { KeptCostChart, PeopleChart } from "./charts.tsx";
import { Remedies } from "./Remedies.tsx";
import { Swaps, withSwapsUpTo } from "./Swaps.tsx";

export interface Solved {
  madeFrom: Ward;
  request: FinishRequest;
  report: Finished;
  offer: Offer;
}

const withRows = (team: Ward, rows: string[][]): Ward => ({
  ...team,
  people: team.people.map((person, index) => ({ ...person, roster: rows[index] })),
});

interface ResultProps {
  solved: Solved;
  isFresh: boolean;
  onRefuse(refusal: Refusal): void;
  onDone(): void;
  children: ComponentChildren;
}

export function Result({ solved, isFresh, onRefuse, onDone, children }: ResultProps) {
  const { madeFrom, request } = solved;
  const [picked, setPicked] = useState<{ of: Solved; remedy?: Remedied }>();
  const chosen = picked?.of === solved ? picked.remedy : undefined;
  const [finished, { offer }] = [chosen?.report.finished ?? solved.report, chosen ?? solved];
  const after = offer.ward;
  const { outcome, swaps, filledIn, tooFewShifts, bound, unprovedRounds } = finished;
  const [stepped, setStepped] = useState<{ of: Ward; swap?: number }>();
  const at = stepped?.of === after ? stepped.swap : undefined;
  useEffect(() => clearPreview, []);
  useEffect(() => {
    const steps = swaps.map(({ person, from, to }) => ({ person, from: from?.slot, to: to?.slot }));
    const shown = at === undefined ? after : withRows(madeFrom, withSwapsUpTo(madeFrom, steps, at));
    showPreview(madeFrom, shown).catch(showError);
    pointAt(at === undefined ? [] : steps.slice(at, at + 1));
  }, [after, at]);

  return (
    <div class="stack" aria-busy={!isFresh}>
      <OutcomeFigures outcome={outcome} />
      <BrokenRules outcome={outcome} />
      <Remedies solved={solved} chosen={chosen} onChoose={(remedy) => setPicked({ of: solved, remedy })} />
      <AcceptRow
        label="Finish the roster"
        disabled={!isFresh}
        offer={chosen || outcome.changes.length > 0 ? offer : undefined}
        onDone={onDone}
      />
      {filledIn.length > 0 && (
        <p class="hint">
          {filledIn.length > 5
            ? `${filledIn.length} people`
            : new Intl.ListFormat("en-GB").format(filledIn.map(personName))}{" "}
          did not send a proposal, so their shifts were planned for them.
        </p>
      )}
      {bound && <p class="hint">{bound.text}</p>}
      {unprovedRounds > 0 && (
        <p class="hint">
          In {count(unprovedRounds, "round")} the choice of swaps was cut short, and may not be the fairest.
        </p>
      )}
      {tooFewShifts > 0 && outcome.after.openPlaces > 0 && (
        <Notice tone="warning">The roster holds {count(tooFewShifts, "shift")} fewer than the demand.</Notice>
      )}
      {children}
      <DiscomfortList outcome={outcome} />
      {swaps.length === 0 && outcome.after.openPlaces > 0 && (
        <p class="muted">No swap was found that closes a place.</p>
      )}
      <Swaps swaps={swaps} at={at} onStep={(swap) => setStepped({ of: after, swap })} onRefuse={onRefuse} />
      <Disclosure title="Kept and score by person" open>
        <PeopleChart people={finished.people} limit={madeFrom.finish.keep} />
      </Disclosure>
      <Ledger team={after} />
      <Disclosure title="If people kept more or less">
        <KeptCostChart team={madeFrom} request={request} />
      </Disclosure>
      <UnfilledList outcome={outcome} />
    </div>
  );
}
