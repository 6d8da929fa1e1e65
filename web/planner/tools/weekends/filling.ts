// What the tools for weekends and open shifts share.
import { useEffect, useState } from "preact/hooks";
import { count, showError } from "../../../ui/index.ts";
import type { FillProgress, Ward } from "../../../wasm/planner.js";
import { ward } from "../../store.ts";
import type { Run } from "../useRun.ts";

/** About a tenth of a second, which is how long Stop may have to wait. */
const SLICE = 1_500_000;

interface Search<Result> {
  step(work: number): Promise<FillProgress>;
  cells(): Promise<Uint16Array>;
  result(): Promise<Result>;
}

/** Runs a search until it is done or stopped, with its best roster on the grid. */
export async function runInSlices<Result>({ ward: team, signal, report }: Run, search: Search<Result>) {
  const codes = ["", ...team.shifts.map((shift) => shift.code)];
  for (;;) {
    const { done, unfilled } = await search.step(SLICE);
    if (done >= 1 || signal.aborted) return search.result();
    const cells = await search.cells();
    const row = (person: number) => cells.subarray(person * team.days, (person + 1) * team.days);
    const rows = team.people.map((_, person) => Array.from(row(person), (cell) => codes[cell] ?? ""));
    const state = unfilled > 0 ? `${count(unfilled, "place")} still open.` : "All places are filled.";
    report({ text: `${state} Looking for a better roster…`, fraction: done }, rows);
  }
}

/** What the core says about the team, kept up to date. Undefined until its first answer. */
export function useAboutTeam<Answer>(ask: (team: Ward) => Promise<Answer>) {
  const [answer, setAnswer] = useState<Answer>();
  const team = ward.value;
  useEffect(() => {
    let isCurrent = true;
    ask(team).then((found) => isCurrent && setAnswer(found), showError);
    return () => {
      isCurrent = false;
    };
  }, [team]);
  return answer;
}
