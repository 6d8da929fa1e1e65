import { count, today } from "../../../ui/index.ts";
import type { PlanProgress, PlanRequest, Ward } from "../../../wasm/planner.js";
import { type Run, SLICE } from "../useJob.ts";

const MOST_WORKERS = 4;
/** Milliseconds between two redraws of the grid. */
const REDRAW = 1000;

const isBetter = (a: PlanProgress, b: PlanProgress) => (a.hard - b.hard || a.cost - b.cost) < 0;

/**
 * Runs a search in each of several workers until the time is up, Stop is pressed or the roster is proved best.
 * They share no memory: between slices each hands in what it has gained and takes the best roster so far.
 */
export async function search(run: Run, from: Ward, request: PlanRequest, seconds: number | undefined) {
  const workers = Math.min(MOST_WORKERS, navigator.hardwareConcurrency || 1);
  const first = new run.core.PlanSearch(from, request, 0, today());
  const others = Array.from(
    { length: workers - 1 },
    (_, index) => new (run.startWorker().PlanSearch)(from, request, index + 1, today()),
  );
  const searches = await Promise.all([first, ...others]);
  const leader = await first;
  let best = { progress: await leader.step(0), cells: await leader.cells() };
  /** A bound holds only for rosters that are as far past the hard rules as the one that it came with. */
  const bounds = new Map<number, number>();
  const started = performance.now();
  let drawn = { cells: best.cells, at: -Infinity };

  const fraction = () => (seconds === undefined ? undefined : (performance.now() - started) / (1000 * seconds));
  const isProved = () => best.progress.isDone || best.progress.cost <= (bounds.get(best.progress.hard) ?? -1);
  const isOver = () => run.signal.aborted || isProved() || (fraction() ?? 0) >= 1;

  /** `own` has the best roster. */
  async function report(own: typeof leader) {
    const { openPlaces } = best.progress;
    const isDue = drawn.cells !== best.cells && performance.now() - drawn.at > REDRAW;
    if (isDue) drawn = { cells: best.cells, at: performance.now() };
    const text = `Best so far: ${count(openPlaces, "open place")}.`;
    run.report({ text, fraction: fraction(), preview: isDue ? await own.preview() : undefined });
  }

  async function work(own: typeof leader) {
    do {
      const progress = await own.step(SLICE);
      if (progress.bound !== undefined) {
        bounds.set(progress.hard, Math.max(progress.bound, bounds.get(progress.hard) ?? 0));
      }
      if (isBetter(progress, best.progress)) {
        const cells = await own.cells();
        if (isBetter(progress, best.progress)) best = { progress, cells };
      } else if (isBetter(best.progress, progress)) {
        await own.consider(best.cells);
      }
      await report(own);
      if (progress.isDone) return;
    } while (!isOver());
  }

  await Promise.all(searches.map(work));
  await leader.consider(best.cells);
  const solved = { report: await leader.result(bounds.get(best.progress.hard)), offer: await leader.offer() };
  await leader.free();
  return solved;
}
