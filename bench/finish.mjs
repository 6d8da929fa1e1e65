// The finisher beside HiGHS on the same cases in one run, in WebAssembly and natively.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { solveWithHighs } from "./reference/highs.mjs";
import {
  core,
  imported,
  lastRecord,
  mean,
  readGrid,
  reference,
  scratch,
  selfRoster,
  selfroster,
  table,
  target,
  upTo,
} from "./support.mjs";

/** @typedef {{ name: string, folder: string, demand: Map<string, number[]>, proposals: string[][] }} Case */

const FAMILIES = [
  "shuffle-14",
  "shuffle-49",
  "shuffle-73",
  "disturb-14",
  "disturb-49",
  "disturb-73",
  "cyclic-76",
  "weekend-40",
];
/** These run at 80% only, and HiGHS runs on them only natively. */
const LARGE = ["quarter-150-1", "hospital-730-1"];
const LIMIT_SECONDS = 90;

/** @param {string} name @returns {Case} */
function makeCase(name) {
  const folder = selfRoster(name);
  const demand = new Map(readGrid(join(folder, "demand.csv")).map(([code, ...row]) => [code, row.map(Number)]));
  return { name, folder, demand, proposals: readGrid(join(folder, "proposals.csv")).map((row) => row.slice(1)) };
}

/** Counted here, not taken from a solver. Shortages leave out those that too few shifts were proposed to fill.
 * @param {Case} item @param {string[][]} rows */
function measure({ demand, proposals }, rows) {
  let [shortages, tooFew] = [0, -proposals.flat().filter(Boolean).length];
  for (const [code, needs] of demand) {
    needs.forEach((need, day) => {
      shortages += Math.max(0, need - rows.filter((row) => row[day] === code).length);
      tooFew += need;
    });
  }
  const changed = rows.flatMap((row, person) => row.filter((cell, day) => cell !== proposals[person][day])).length;
  return { shortages: shortages - Math.max(0, tooFew), changed };
}

/** The median of five runs in seconds, with the last result. @template T @param {() => T} work */
function timed(work) {
  const runs = Array.from({ length: 5 }, () => {
    const start = performance.now();
    const result = work();
    return { result, seconds: (performance.now() - start) / 1000 };
  });
  return runs.sort((a, b) => a.seconds - b.seconds)[2];
}

/** @param {string} file @param {number} keep @param {object} settings */
function openWard(file, keep, settings = {}) {
  const stored = JSON.parse(readFileSync(file, "utf8"));
  Object.assign(stored.ward.finish, { keep, ...settings });
  return new core.OpenWard(JSON.stringify(stored));
}

/** @param {core.OpenWard} ward @param {"score" | "best"} method */
const finish = (ward, method) => timed(() => ward.finish({ method, seed: 0, refused: [] }));

/** @param {string} folder @param {number} keep */
function nativeHighs(folder, keep) {
  const found = lastRecord(reference("optimum", "highs", keep, LIMIT_SECONDS, folder));
  return { shortages: Number(found.shortages), changed: Number(found.changed_days), seconds: Number(found.seconds) };
}

/** @param {Case} item @param {number} keep @param {boolean} peers */
function compare(item, keep, peers) {
  const [file, output, isSmall] = [imported(item.folder), join(scratch, "roster.csv"), !LARGE.includes(item.name)];
  const runs = upTo(5).map(() => selfroster("finish", file, "--method", "best", "--keep", keep, "-o", output));
  const native = runs.sort((a, b) => a.seconds - b.seconds)[2];
  const ward = openWard(file, keep);
  const [best, score] = [finish(ward, "best"), finish(ward, "score")];
  const highs = isSmall && peers ? solveWithHighs(item, keep, LIMIT_SECONDS) : undefined;
  const nativeRows = readGrid(output).map((row) => row.slice(1));
  return {
    isSmall,
    proved: best.result.bound?.proved,
    isRepeatable: JSON.stringify(nativeRows) === JSON.stringify(best.result.outcome.rows),
    score: { ...measure(item, score.result.outcome.rows), seconds: score.seconds },
    wasm: { ...measure(item, best.result.outcome.rows), seconds: best.seconds },
    highsWasm: highs && { ...measure(item, highs.rows), seconds: highs.seconds },
    native: { ...measure(item, nativeRows), seconds: native.seconds },
    highsNative: peers ? nativeHighs(item.folder, keep) : undefined,
  };
}

const SOLVERS = /** @type {const} */ (["score", "wasm", "highsWasm", "native", "highsNative"]);
/** @param {number[]} values */
const geometricMean = (values) => Math.exp(mean(values.map(Math.log)));

/** @param {ReturnType<typeof compare>[]} results */
function summarise(results) {
  target(
    `all ${results.length} runs are proved best`,
    results.every((result) => result.proved),
  );
  target(
    "WebAssembly gives the native roster",
    results.every((result) => result.isRepeatable),
  );
  const row = table("Small runs, geometric means", "`best` ms", "HiGHS ms", "Times faster");
  for (const [ours, theirs] of /** @type {const} */ ([
    ["wasm", "highsWasm"],
    ["native", "highsNative"],
  ])) {
    const pairs = results.flatMap((run) => (run.isSmall && run[theirs] ? [[run[ours], run[theirs]]] : []));
    if (pairs.length === 0) continue;
    const [us, them] = [0, 1].map((side) => 1000 * geometricMean(pairs.map((pair) => pair[side].seconds)));
    row(ours, us.toFixed(1), them.toFixed(0), (them / us).toFixed(0));
    if (pairs.some(([a, b]) => (a.shortages - b.shortages || a.changed - b.changed) > 0))
      target("never worse than HiGHS", false);
  }
}

/** @param {Case[]} cases */
function underDutchLaw(cases) {
  const row = table("`nl` over `basic`, in WebAssembly", "`score`", "`best`", "One edit, ms");
  for (const item of cases) {
    const [basic, dutch] = ["basic", "nl"].map((rules) => openWard(imported(item.folder, rules), 80));
    const ratios = /** @type {const} */ (["score", "best"]).map((method) =>
      (finish(dutch, method).seconds / finish(basic, method).seconds).toFixed(1),
    );
    const { seconds, result } = timed(() => item.proposals.map((_, person) => dutch.checkEdit(person, 14, "N")));
    row(item.name, ...ratios, ((1000 * seconds) / result.length).toFixed(3));
  }
}

const STRATEGIES = [
  "primaryOnly",
  "secondaryOnly",
  "primaryThenSecondary",
  "alternate",
  "secondaryToEnd",
  "secondaryInBetween",
  "together",
  "secondaryThenPrimary",
  "primaryThenTogether",
];
const OBJECTIVES = [
  "basic",
  "lowestScore",
  "multiplication",
  "lowerBound",
  { weighted: { gaps: 10, score: 1, product: 1, floor: 5 } },
];
/** @param {Case} hardest */
function everySetting(hardest) {
  const file = imported(hardest.folder);
  const all = STRATEGIES.flatMap((strategy) =>
    OBJECTIVES.flatMap((objective) => [1, 0].map((initialPeople) => ({ strategy, objective, initialPeople }))),
  );
  const times = all.map((settings) => {
    const [ward, start] = [openWard(file, 80, settings), performance.now()];
    ward.finish({ method: "score", seed: 0, refused: [] });
    return performance.now() - start;
  });
  const slowest = Math.max(...times);
  console.log(
    `\n${hardest.name}, the slowest of ${all.length} settings in wasm: ${slowest.toFixed(0)} ms, with ${JSON.stringify(all[times.indexOf(slowest)])}.`,
  );
}

/** @param {import("./run.mjs").Options} options */
export default function ({ peers = false, isWanted }) {
  const names = [...FAMILIES.flatMap((family) => [1, 2, 3].map((seed) => `${family}-${seed}`)), ...LARGE];
  const cases = names.filter(isWanted).map(makeCase);
  const row = table(
    "Shortages / changed days / ms",
    "`score`, wasm",
    "`best`, wasm",
    "HiGHS, wasm",
    "`best`, native",
    "HiGHS, native",
  );
  const results = cases.flatMap((item) =>
    (LARGE.includes(item.name) ? [80] : [80, 85]).map((keep) => {
      const result = compare(item, keep, peers);
      const cells = SOLVERS.map((solver) => result[solver]);
      row(
        `${item.name}, ${keep}%`,
        ...cells.map((cell) => cell && `${cell.shortages} / ${cell.changed} / ${(cell.seconds * 1000).toFixed(1)}`),
      );
      return result;
    }),
  );
  summarise(results);
  const largest = cases.filter(({ proposals }) => proposals.length === 73);
  underDutchLaw(largest);
  const gaps = (/** @type {Case} */ item) => measure(item, item.proposals).shortages;
  largest
    .sort((a, b) => gaps(b) - gaps(a))
    .slice(0, 1)
    .forEach(everySetting);
}
