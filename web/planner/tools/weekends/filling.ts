// What the tools for weekends and open shifts share.
import { count } from "../../../ui/index.ts";
import type { FillProgress } from "../../../wasm/planner.js";
import { type Run, rowsOf, SLICE } from "../useRun.ts";

interface Search<Result> {
  step(work: number): Promise<FillProgress>;
  cells(): Promise<Uint16Array>;
  result(): Promise<Result>;
}

/** Runs a search until it is done or stopped, with its best roster on the grid. */
export async function runInSlices<Result>({ ward: team, signal, report }: Run, search: Search<Result>) {
  for (;;) {
    const { done, unfilled } = await search.step(SLICE);
    if (done >= 1 || signal.aborted) return search.result();
    const rows = rowsOf(team, await search.cells());
    const state = unfilled > 0 ? `${count(unfilled, "place")} still open.` : "All places are filled.";
    report({ text: `${state} Looking for a better roster…`, fraction: done }, rows);
  }
}
