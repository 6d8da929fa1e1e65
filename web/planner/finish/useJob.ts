import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { errorText } from "../../ui/index.ts";
import { type Core, startWorker } from "../../worker/planner.ts";

export interface Job<Result> {
  /** While it is not fresh this is the last result, so that the screen stays put during a rerun. */
  result?: Result;
  error?: string;
  isFresh: boolean;
}

/**
 * Runs `solve` in a worker of its own whenever it changes, and ends a run that is no longer wanted. The worker is
 * started ahead of the first run.
 */
export function useJob<Result>(solve: ((core: Core) => Promise<Result>) | undefined): Job<Result> {
  const worker = useRef<ReturnType<typeof startWorker> | undefined>(undefined);
  const [last, setLast] = useState<{ of?: typeof solve; result?: Result; error?: string }>({});
  useEffect(() => () => worker.current?.end(), []);
  // A plain effect would wait for the next frame.
  useLayoutEffect(() => {
    const own = worker.current?.isAlive() ? worker.current : startWorker();
    worker.current = own;
    if (!solve) return setLast({});
    let isRunning = true;
    const settle = (outcome: typeof last) => {
      if (isRunning) setLast({ of: solve, ...outcome });
      isRunning = false;
    };
    solve(own.api).then(
      (result) => settle({ result }),
      (error) => settle({ error: errorText(error) }),
    );
    return () => {
      if (isRunning) own.end();
      isRunning = false;
    };
  }, [solve]);
  return solve ? { result: last.result, error: last.error, isFresh: last.of === solve } : { isFresh: false };
}
