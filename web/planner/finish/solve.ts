import { count } from "../../ui/index.ts";
import type { Finished, FinishRequest, Outcome, Ward } from "../../wasm/planner.js";
import type { Core } from "../../worker/planner.ts";
import { type Progress, SLICE } from "../tools/useRun.ts";

/** Units of work for planning the people who sent nothing: about a second, as on the command line. */
const FILL_IN_WORK = 1000;

export interface Solved {
  madeFrom: Ward;
  /** The ids of those who were planned first, and the team with their shifts in it. */
  planned: number[];
  start: Ward;
  finished: Finished;
  /** Of the planning and the swaps together. */
  outcome: Outcome;
}

export interface Watch {
  stop?: AbortSignal;
  report?(progress: Progress): void;
}

/** Plans these people, and then finishes the roster. */
export async function solve(
  core: Core,
  madeFrom: Ward,
  planned: number[],
  request: FinishRequest,
  watch: Watch,
): Promise<Solved> {
  const first = planned.length > 0 ? await fillIn(core, madeFrom, planned, request.seed) : undefined;
  const start = first ? await core.withOutcome(madeFrom, first.rows, first.changes) : madeFrom;
  const finished = await finish(core, start, request, watch);
  const changes = [...(first?.changes ?? []), ...finished.outcome.changes];
  const outcome = { ...finished.outcome, before: (first ?? finished.outcome).before, changes };
  return { madeFrom, planned, start, finished, outcome };
}

async function fillIn(core: Core, team: Ward, people: number[], seed: number): Promise<Outcome> {
  const scope = { people, first: undefined, last: undefined };
  const search = await new core.PlanSearch(team, { scope, keep: "shifts", seed }, 0);
  await search.step(FILL_IN_WORK);
  const { outcome } = await search.outcome(undefined);
  await search.free();
  return outcome;
}

async function finish(core: Core, team: Ward, request: FinishRequest, { stop, report }: Watch): Promise<Finished> {
  const search = await new core.FinishSearch(team, request);
  for (;;) {
    const { shortages, isDone } = await search.step(SLICE);
    if (isDone || stop?.aborted) break;
    if (shortages !== undefined) report?.({ text: `Best so far: ${count(shortages, "open place")}.` });
  }
  const finished = await search.result();
  await search.free();
  return finished;
}
