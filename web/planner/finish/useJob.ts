import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { errorText } from "../../ui/index.ts";
import { type Core, startWorker } from "../../worker/planner.ts";
import type { Progress } from "../tools/useRun.ts";

export interface Job<Result> {
  /** While it is not fresh this is the last result, so that the screen stays put during a rerun. */
  result?: Result;
  error?: string;
  isFresh: boolean;
  /** What the run last reported. */
  progress?: Progress;
}

export type Solve<Result> = (core: Core, report: (progress: Progress) => void) => Promise<Result>;

/**
 * Runs `solve` in a worker of its own whenever it changes, and ends a run that is no longer wanted. The worker is
 * started ahead of the first run.
 */
export function useJob<Result>(solve: Solve<Result> | undefined): Job<Result> {
  const worker = useRef<ReturnType<typeof startWorker> | undefined>(undefined);
  const [last, setLast] = useState<{ of?: typeof solve; result?: Result; error?: string }>({});
  const [progress, setProgress] = useState<Progress>();
  useEffect(() => () => worker.current?.end(), []);
  // A plain effect would wait for the next frame.
  useLayoutEffect(() => {
    const own = worker.current?.isAlive() ? worker.current : startWorker();
    worker.current = own;
    setProgress(undefined);
    if (!solve) return setLast({});
    let isRunning = true;
    const settle = (outcome: typeof last) => {
      if (isRunning) setLast({ of: solve, ...outcome });
      isRunning = false;
    };
    solve(own.api, (now) => isRunning && setProgress(now)).then(
      (result) => settle({ result }),
      (error) => settle({ error: errorText(error) }),
    );
    return () => {
      if (isRunning) own.end();
      isRunning = false;
    };
  }, [solve]);
  return solve ? { result: last.result, error: last.error, isFresh: last.of === solve, progress } : { isFresh: false };
}
