import { count } from "../../ui/index.ts";
import type { Finished, FinishRequest, Outcome, Ward } from "../../wasm/planner.js";
import { type Core, startWorker } from "../../worker/planner.ts";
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

/** What planning the people who sent nothing gave. */
export interface FilledIn {
  planned: number[];
  outcome: Outcome;
}

/** Finishes the roster, once the people who sent nothing are planned. */
export async function solve(
  core: Core,
  madeFrom: Ward,
  filling: Promise<FilledIn> | undefined,
  request: FinishRequest,
  watch: Watch,
): Promise<Solved> {
  const { planned = [], outcome: first } = (await filling) ?? {};
  const start = first ? await core.withOutcome(madeFrom, first.rows, first.changes) : madeFrom;
  const finished = await finish(core, start, request, watch);
  const changes = [...(first?.changes ?? []), ...finished.outcome.changes];
  const outcome = { ...finished.outcome, before: (first ?? finished.outcome).before, changes };
  return { madeFrom, planned, start, finished, outcome };
}

/** In a worker of its own, since every method starts from the result and their workers end with each rerun. */
export async function fillIn(team: Ward, planned: number[], seed: number): Promise<FilledIn> {
  const [worker, scope] = [startWorker(), { people: planned, first: undefined, last: undefined }];
  try {
    const search = await new worker.api.PlanSearch(team, { scope, keep: "shifts", seed }, 0);
    await search.step(FILL_IN_WORK);
    return { planned, outcome: (await search.outcome(undefined)).outcome };
  } finally {
    worker.end();
  }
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
