// The finisher beside HiGHS on the same cases in one run. docs/benchmarks.md has the usage and the figures.
import { execFileSync, execSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import init, { OpenWard } from "../../web/wasm/planner.js";
import { measure, readCases, readGrid, writeCases } from "./cases.mjs";
import { solveWithHighs } from "./highs.mjs";

const CLI = process.env.SELFROSTER ?? "target/release/selfroster";
/** Above this many person-days a case runs at 80% only, and HiGHS runs on it only natively. */
const SMALL = 5000;
const LIMIT_SECONDS = 90;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { peer: { type: "string" }, only: { type: "string", default: "" }, "no-highs": { type: "boolean" } },
});
const scratch = mkdtempSync(join(tmpdir(), "selfroster-bench-"));
const cases = readCases(positionals[0] ?? writeCases(scratch)).filter(({ name }) => name.includes(options.only));
await init({ module_or_path: readFileSync("web/wasm/planner_bg.wasm") });

/** The median of five runs in seconds, with the last result. @template T @param {() => T} work */
function timed(work) {
  const runs = Array.from({ length: 5 }, () => {
    const start = performance.now();
    const result = work();
    return { result, seconds: (performance.now() - start) / 1000 };
  });
  return runs.sort((a, b) => a.seconds - b.seconds)[2];
}

/** The same for a whole process. A shell holds the clock, since starting one from a large Node takes longer than it.
 * @param {string[]} command */
function timedProcess(command) {
  const script =
    'for run in 1 2 3 4 5; do start=$EPOCHREALTIME; "$@" 2>/dev/null || exit; echo $start $EPOCHREALTIME; done';
  const printed = execFileSync("bash", ["-c", script, "-", ...command], {
    encoding: "utf8",
    env: { ...process.env, LC_ALL: "C" },
  });
  const spans = printed
    .trim()
    .split("\n")
    .map((line) => line.split(" ").map(Number));
  return spans.map(([start, end]) => end - start).sort((a, b) => a - b)[2];
}

/** @param {import("./cases.mjs").Case} item @param {string} rules */
function importCase({ folder }, rules) {
  const ward = join(scratch, `${rules}.json`);
  const files = { shifts: "shifts", demand: "demand", roster: "proposals" };
  const flags = Object.entries(files).flatMap(([flag, file]) => [`--${flag}`, join(folder, `${file}.csv`)]);
  execFileSync(CLI, ["import", ...flags, "--rules", rules, "-o", ward], { stdio: "ignore" });
  return ward;
}

/** @param {string} file @param {number} keep @param {object} settings */
function openWard(file, keep, settings = {}) {
  const stored = JSON.parse(readFileSync(file, "utf8"));
  Object.assign(stored.ward.finish, { keep, ...settings });
  return new OpenWard(JSON.stringify(stored));
}

/** @param {OpenWard} ward @param {"score" | "best"} method */
const finish = (ward, method) => timed(() => ward.finish({ method, seed: 0, refused: [] }));

/** The last line of the peer's CSV has shortages, changed days and seconds in columns 4, 5 and 8.
 * @param {string} folder @param {number} keep */
function runPeer(folder, keep) {
  const printed = execSync(`${options.peer} ${keep} ${LIMIT_SECONDS} "${folder}"`, { encoding: "utf8" });
  const row = (printed.trim().split("\n").at(-1) ?? "").split(",").map(Number);
  return { shortages: row[3], changed: row[4], seconds: row[7] };
}

/** @param {import("./cases.mjs").Case} item @param {number} keep @param {boolean} isSmall */
function compare(item, keep, isSmall) {
  const [file, output] = [importCase(item, "basic"), join(scratch, "roster.csv")];
  const command = ["finish", file, "--method", "best", "--keep", `${keep}`, "-o", output];
  const native = { seconds: timedProcess([CLI, ...command]) };
  const ward = openWard(file, keep);
  const [best, score] = [finish(ward, "best"), finish(ward, "score")];
  const highs = isSmall && !options["no-highs"] ? solveWithHighs(item, keep, LIMIT_SECONDS) : undefined;
  const nativeRows = readGrid(output).map((row) => row.slice(1));
  return {
    isSmall,
    proved: best.result.bound?.proved,
    isRepeatable: JSON.stringify(nativeRows) === JSON.stringify(best.result.outcome.rows),
    score: { ...measure(item, score.result.outcome.rows), seconds: score.seconds },
    wasm: { ...measure(item, best.result.outcome.rows), seconds: best.seconds },
    highsWasm: highs && { ...measure(item, highs.rows), seconds: highs.seconds },
    native: { ...measure(item, nativeRows), seconds: native.seconds },
    highsNative: options.peer ? runPeer(item.folder, keep) : undefined,
  };
}

const SOLVERS = /** @type {const} */ (["score", "wasm", "highsWasm", "native", "highsNative"]);
/** @param {string[]} cells */
const printRow = (cells) => console.log(cells.map((cell) => cell.padEnd(21)).join(""));
/** @param {number[]} values */
const geometricMean = (values) => Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

console.log("Each cell: shortages / changed days / milliseconds.");
printRow(["case, kept", "score, wasm", "best, wasm", "HiGHS, wasm", "best, whole process", "HiGHS, native"]);
const results = cases.flatMap((item) => {
  const isSmall = item.proposals.flat().length <= SMALL;
  return (isSmall ? [80, 85] : [80]).map((keep) => {
    const result = compare(item, keep, isSmall);
    const cells = SOLVERS.map((solver) => result[solver]).map((cell) =>
      cell ? `${cell.shortages} / ${cell.changed} / ${(cell.seconds * 1000).toFixed(1)}` : "",
    );
    printRow([`${item.name}, ${keep}`, ...cells]);
    return result;
  });
});

const proved = results.filter((result) => result.proved).length;
const repeatable = results.filter((result) => result.isRepeatable).length;
console.log(
  `\nOf ${results.length} runs, ${proved} are proved best and ${repeatable} are the same in wasm as natively.`,
);
for (const [ours, theirs] of /** @type {const} */ ([
  ["wasm", "highsWasm"],
  ["native", "highsNative"],
])) {
  const pairs = results.flatMap((run) => (run.isSmall && run[theirs] ? [[run[ours], run[theirs]]] : []));
  if (pairs.length === 0) continue;
  const worse = pairs.filter(([a, b]) => (a.shortages - b.shortages || a.changed - b.changed) > 0).length;
  const [us, them] = [0, 1].map((side) => 1000 * geometricMean(pairs.map((pair) => pair[side].seconds)));
  console.log(
    `${ours}, ${pairs.length} small runs: ${us.toFixed(1)} ms against ${them.toFixed(0)} ms as geometric means, ` +
      `${(them / us).toFixed(0)} times faster; worse on ${worse}.`,
  );
}

for (const item of cases.filter(({ proposals }) => proposals.length === 73)) {
  const [basic, dutch] = ["basic", "nl"].map((rules) => openWard(importCase(item, rules), 80));
  const ratios = /** @type {const} */ (["score", "best"]).map(
    (method) => `${method} ${(finish(dutch, method).seconds / finish(basic, method).seconds).toFixed(1)}`,
  );
  const edit = timed(() => item.proposals.map((_, person) => dutch.checkEdit(person, 14, "N"))).seconds / 73;
  console.log(`${item.name}, nl over basic in wasm: ${ratios.join(", ")}; one edit ${(edit * 1000).toFixed(3)} ms.`);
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
/** @param {import("./cases.mjs").Case} item */
const gaps = (item) => measure(item, item.proposals).shortages;
const [hardest] = cases.filter(({ proposals }) => proposals.length === 73).sort((a, b) => gaps(b) - gaps(a));
if (hardest) {
  const file = importCase(hardest, "basic");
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
    `${hardest.name}, the slowest of ${all.length} settings in wasm: ${slowest.toFixed(0)} ms, with ${JSON.stringify(all[times.indexOf(slowest)])}.`,
  );
}
rmSync(scratch, { recursive: true });
