import { count } from "../../ui/index.ts";
import type { Finished, FinishRequest, Ward } from "../../wasm/planner.js";
import type { Core } from "../../worker/planner.ts";
import { type Progress, SLICE } from "../tools/useRun.ts";

export interface Solved {
  madeFrom: Ward;
  request: FinishRequest;
  finished: Finished;
  /** The team as accepting the result leaves it. */
  ward: Ward;
}

export interface Watch {
  stop?: AbortSignal;
  report?(progress: Progress): void;
}

export async function solve(core: Core, madeFrom: Ward, request: FinishRequest, watch: Watch): Promise<Solved> {
  const search = await new core.FinishSearch(madeFrom, request);
  for (;;) {
    const { openPlaces, isDone } = await search.step(SLICE);
    if (isDone || watch.stop?.aborted) break;
    if (openPlaces !== undefined) watch.report?.({ text: `Best so far: ${count(openPlaces, "open place")}.` });
  }
  const finished = await search.result();
  await search.free();
  const ward = await core.withOutcome(madeFrom, finished.outcome.rows, finished.outcome.changes);
  return { madeFrom, request, finished, ward };
}
