import { useCallback } from "preact/hooks";
import { Button, Notice, showError } from "../../ui/index.ts";
import type { FinishRequest, HoursFreedom } from "../../wasm/planner.js";
import type { Core } from "../../worker/planner.ts";
import { setFinish } from "./Settings.tsx";
import type { Solved } from "./solve.ts";
import { useJob } from "./useJob.ts";

/** Each allows more than the one before. */
const FREEDOMS: [HoursFreedom, string][] = [
  ["same", ""],
  ["withinBand", "Swap shifts of unequal length"],
  ["addOrDrop", "Give extra shifts"],
];

/** Tries what more freedom in people's hours would do for the last gaps, and offers what helps. */
export function Offers({ solved, request }: { solved: Solved; request: FinishRequest }) {
  const tryEach = useCallback(
    async (core: Core) => {
      const { start, outcome } = solved;
      const offers: { hours: HoursFreedom; label: string; left: number }[] = [];
      for (const [hours, label] of FREEDOMS.slice(FREEDOMS.findIndex(([own]) => own === start.finish.hours) + 1)) {
        const toBeat = offers.at(-1)?.left ?? outcome.after.shortages;
        if (toBeat === 0) break;
        const left = (await core.finish({ ...start, finish: { ...start.finish, hours } }, request)).outcome.after
          .shortages;
        if (left < toBeat) offers.push({ hours, label, left });
      }
      return offers;
    },
    [solved],
  );
  const { result: offers, error, isFresh } = useJob(tryEach);
  if (error) return <Notice tone="danger">{error}</Notice>;
  if (!offers || !isFresh) return <p class="hint">Looking for ways to close the last gaps…</p>;
  if (offers.length === 0) return <p class="hint">Unequal or extra shifts would close no more gaps.</p>;
  return (
    <Notice>
      <div class="stack tight">
        <p>More can be closed, within everyone's contract:</p>
        {offers.map(({ hours, label, left }) => (
          <Button key={hours} size="small" onClick={() => setFinish({ hours }).catch(showError)}>
            {label}: {left === 0 ? "none" : left} short
          </Button>
        ))}
      </div>
    </Notice>
  );
}
