import { useEffect, useRef, useState } from "preact/hooks";
import { errorText } from "../../ui/index.ts";
import type { Outcome, Ward } from "../../wasm/planner.js";
import { type Core, core, startWorker } from "../../worker/planner.ts";
import { clearPreview, showPreview } from "../preview.ts";
import { settled, ward } from "../store.ts";

export interface Progress {
  text: string;
  /** From 0 to 1, if known. */
  fraction?: number;
}

export interface Run {
  ward: Ward;
  /** A worker for this run alone. */
  core: Core;
  /** One more. All of them end with the run. */
  startWorker(): Core;
  /** Aborted by Stop. A run in slices then returns its best so far. */
  signal: AbortSignal;
  /** Shows progress and, on the grid, the best roster so far. */
  report(progress: Progress, rows?: string[][]): void;
}

type State<Result> =
  | { is: "idle"; error?: string }
  | { is: "running"; progress?: Progress; stopping?: boolean }
  | { is: "done"; result: Result; madeFrom: Ward };

/** Units of work, about a millisecond each, between two reports. Stop waits for no more than that. */
export const SLICE = 150;

/** A search's `cells` as rows of codes. */
export function rowsOf(ward: Ward, cells: Uint16Array): string[][] {
  return ward.people.map((_, person) =>
    Array.from(
      cells.subarray(person * ward.days, (person + 1) * ward.days),
      (cell) => ward.shifts[cell - 1]?.code ?? "",
    ),
  );
}

export const withOutcome = (from: Ward, outcome: Pick<Outcome, "rows" | "changes">) =>
  core.withOutcome(from, outcome.rows, outcome.changes);

/** Runs a solver in workers of its own. Leaving the panel ends them and takes the preview off the grid. */
export function useRun<Result>() {
  const [state, setState] = useState<State<Result>>({ is: "idle" });
  const current = useRef<{ stop: AbortController; workers: { end(): void }[] } | undefined>(undefined);

  function endWorkers() {
    current.current?.stop.abort();
    for (const worker of current.current?.workers ?? []) worker.end();
    current.current = undefined;
  }
  function reset(error?: string) {
    endWorkers();
    clearPreview();
    setState({ is: "idle", error });
  }
  useEffect(() => () => reset(), []);

  async function start(solve: (run: Run) => Promise<Result>) {
    endWorkers();
    const own: NonNullable<typeof current.current> = { stop: new AbortController(), workers: [] };
    current.current = own;
    setState({ is: "running" });
    await settled();
    const [madeFrom, isLive] = [ward.peek(), () => current.current === own];
    if (!isLive()) return;
    const ownWorker = () => {
      const worker = startWorker();
      own.workers.push(worker);
      return worker.api;
    };
    let drawing = false;
    async function report(progress: Progress, rows?: string[][]) {
      if (!isLive()) return;
      setState({ is: "running", progress, stopping: own.stop.signal.aborted });
      if (!rows || drawing) return;
      drawing = true;
      const next = await withOutcome(madeFrom, { rows, changes: [] });
      if (isLive()) await showPreview(madeFrom, next);
      drawing = false;
    }
    try {
      const run = { ward: madeFrom, core: ownWorker(), startWorker: ownWorker, signal: own.stop.signal };
      const result = await solve({ ...run, report: (progress, rows) => void report(progress, rows).catch(() => {}) });
      if (!isLive()) return;
      endWorkers();
      setState({ is: "done", result, madeFrom });
    } catch (error) {
      if (isLive()) reset(errorText(error));
    }
  }

  /** Asks the run to finish with its best so far. */
  function stop() {
    current.current?.stop.abort();
    setState((now) => (now.is === "running" ? { ...now, stopping: true } : now));
  }

  return { state, start, stop, reset };
}
