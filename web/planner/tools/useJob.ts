import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { errorText } from "../../ui/index.ts";
import type { Offer, Ward } from "../../wasm/planner.js";
import { type Core, startWorker } from "../../worker/planner.ts";

/** Units of work, about a millisecond each, between two reports. Stop waits for no more than that. */
export const SLICE = 150;

export interface Progress {
  text: string;
  /** From 0 to 1, if known. */
  fraction?: number;
  /** The period with the best roster so far. */
  preview?: Ward;
}

export interface Run {
  /** A worker for this job alone. */
  core: Core;
  /** One more, which ends with the run. */
  startWorker(): Core;
  /** Aborted by Stop. A run in slices then gives its best so far. */
  signal: AbortSignal;
  report(progress: Progress): void;
}

export type Solve<Result> = (run: Run) => Promise<Result>;

export interface Job<Result> {
  /** While it is not fresh this is the last result, so that the screen stays put during a rerun. */
  result?: Result;
  error?: string;
  isFresh: boolean;
  progress?: Progress;
  isStopping?: boolean;
  stop(): void;
}

/**
 * Runs `solve` in a worker of its own whenever it changes, and ends a run that is no longer wanted. The worker is
 * started ahead of the first run.
 */
export function useJob<Result>(solve: Solve<Result> | undefined): Job<Result> {
  const [worker, stopper] = [useRef<ReturnType<typeof startWorker>>(undefined), useRef<AbortController>(undefined)];
  const [last, setLast] = useState<{ of?: typeof solve; result?: Result; error?: string }>({});
  const [running, setRunning] = useState<{ progress?: Progress; isStopping?: boolean }>({});
  useEffect(() => () => worker.current?.end(), []);
  // A plain effect would wait for the next frame.
  useLayoutEffect(() => {
    const [own, helpers] = [worker.current?.isAlive() ? worker.current : startWorker(), [] as { end(): void }[]];
    [worker.current, stopper.current] = [own, new AbortController()];
    setRunning({});
    if (!solve) return setLast({});
    let isRunning = true;
    function end(outcome?: typeof last) {
      if (isRunning && outcome) setLast({ of: solve, ...outcome });
      if (isRunning) for (const each of outcome ? helpers : [own, ...helpers]) each.end();
      isRunning = false;
    }
    solve({
      core: own.api,
      startWorker() {
        const helper = startWorker();
        helpers.push(helper);
        return helper.api;
      },
      signal: stopper.current.signal,
      report: (progress) => isRunning && setRunning((now) => ({ ...now, progress })),
    }).then(
      (result) => end({ result }),
      (error) => end({ error: errorText(error) }),
    );
    return () => end();
  }, [solve]);
  function stop() {
    stopper.current?.abort();
    setRunning((now) => ({ ...now, isStopping: true }));
  }
  return { ...(solve && { ...last, ...running }), isFresh: Boolean(solve) && last.of === solve, stop };
}

export interface Search<Standing, Report> {
  step(work: number): Promise<Standing>;
  preview(): Promise<Ward>;
  result(): Promise<Report>;
  offer(): Promise<Offer>;
  free(): Promise<void>;
}

/** Runs one of the core's searches until it is stopped, or `progress` has no more to give. */
export async function inSlices<Standing, Report>(
  run: Run,
  search: Search<Standing, Report>,
  progress: (standing: Standing) => Promise<Progress | undefined>,
) {
  while (!run.signal.aborted) {
    const now = await progress(await search.step(SLICE));
    if (!now) break;
    run.report(now);
  }
  const solved = { report: await search.result(), offer: await search.offer() };
  await search.free();
  return solved;
}
