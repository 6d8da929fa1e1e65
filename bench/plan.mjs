// The whole-roster planner on the instances of Curtois and Qu, or those of INRC-II. docs/methods/plan.md has the usage and the figures.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";

const CLI = process.env.SELFROSTER ?? "target/release/selfroster";
const GNU_TIME = "/usr/bin/time";
/** Instances up to this one are judged by their gap, and the larger ones against the ejection chain. */
const LAST_SMALL = 19;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seconds: { type: "string", default: "60" },
    threads: { type: "string", default: "2" },
    seed: { type: "string", default: "0" },
    only: { type: "string" },
    judge: { type: "string" },
    wasm: { type: "string" },
  },
});
const [folder] = positionals;
if (!folder) {
  console.error(
    "Usage: node bench/plan.mjs FOLDER [--seconds N] [--threads N] [--only 1,2] [--judge CMD] [--wasm WORK]",
  );
  process.exit(2);
}
/** Of the instance or, in INRC-II, of its nurses. @param {string} name */
const numberIn = (name) => Number(/\d+/.exec(name)?.[0]);
const instances = readdirSync(folder)
  .filter((name) => /^Instance\d+\.txt$/.test(name) || existsSync(join(folder, name, "Sc.txt")))
  .map((name) => ({ number: numberIn(name), file: join(folder, name) }))
  .filter(({ number }) => options.only?.split(",").includes(`${number}`) ?? true)
  .sort((a, b) => a.number - b.number);
const isInrc = instances.some(({ file }) => !file.endsWith(".txt"));
const scratch = mkdtempSync(join(tmpdir(), "selfroster-bench-"));

/** A column of one of the folder's tables, by instance. @param {string} name @param {string} column */
function published(name, column) {
  const path = join(folder ?? "", name);
  const lines = existsSync(path) ? readFileSync(path, "utf8").trim().split(/\r?\n/) : [];
  const [header = [], ...rows] = lines.map((line) => line.split(","));
  const entry = (/** @type {string[]} */ row) => Number.parseInt(row[header.indexOf(column)] ?? "", 10) || undefined;
  return new Map(rows.map((row) => [numberIn(row[0] ?? ""), entry(row)]));
}

/** Runs `plan`, with its peak memory and processor time where GNU time is installed. @param {string[]} args */
function plan(args) {
  const [command, memory] = [[CLI, "plan", ...args, "--seed", options.seed, "--json"], join(scratch, "memory")];
  const measures = process.platform === "linux" && existsSync(GNU_TIME);
  const [program = "", ...rest] = measures ? [GNU_TIME, "-f", "%M %U", "-o", memory, ...command] : command;
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(program, rest, { encoding: "utf8", maxBuffer: 2 ** 30 });
  // With 3 and 4 there is still a roster, whose clashes say what it breaks.
  if (![0, 3, 4].includes(status ?? -1)) throw new Error(`${CLI} failed: ${stderr}`);
  const seconds = (performance.now() - start) / 1000;
  /** @type {import("../web/wasm/planner.js").PlanOutcome} */
  const planned = JSON.parse(stdout);
  const [kilobytes, cpu] = measures ? readFileSync(memory, "utf8").trim().split(/\s/).slice(-2).map(Number) : [];
  return { planned, seconds, cpu, megabytes: kilobytes && Math.round(kilobytes / 1024) };
}

/** The judge takes an instance and a roster, and prints `{"cost": N, "faults": []}`.
 * @param {string} command @param {string} file @param {string} roster @param {number} cost */
function judged(command, file, roster, cost) {
  const { stdout } = spawnSync(`${command} "${file}" "${roster}"`, { shell: true, encoding: "utf8" });
  const verdict = JSON.parse(stdout);
  return verdict.faults.length === 0 && verdict.cost === cost;
}

/** @param {(string | number | undefined)[]} cells */
const printRow = (cells) => console.log(`| ${cells.map((cell) => cell ?? "").join(" | ")} |`);

/** @param {string[]} titles */
function printHeader(titles) {
  printRow(titles);
  printRow(titles.map(() => "--:"));
}

function quality() {
  const [best, chain] = [published("results.csv", "best_known"), published("results.csv", "ejection_60min")];
  const [cpSat, roster] = [published("cpsat-60s.csv", "cost"), join(scratch, "roster.csv")];
  const [gaps, faults, isFull] = [[], [], Number(options.seconds) >= 60];
  printHeader([
    "Instance",
    "Cost",
    "Bound",
    "Best known",
    "Gap %",
    "CP-SAT",
    "Ejection chain",
    "Seconds",
    "CPU s",
    "MB",
  ]);
  for (const { number, file } of instances) {
    const run = plan([file, "--seconds", options.seconds, "--threads", options.threads, "-o", roster]);
    const [{ cost, bound }, known] = [run.planned, best.get(number)];
    const gap = known && 100 * (cost / known - 1);
    if (gap !== undefined && (isInrc || number <= LAST_SMALL)) gaps.push(gap);
    if (run.planned.clashes.length > 0) faults.push(`${number}: hard rules are broken`);
    if (options.judge && !judged(options.judge, file, roster, cost)) faults.push(`${number}: the judge disagrees`);
    if (known && (bound ?? 0) > known) faults.push(`${number}: the bound is above a known roster's cost`);
    if (isFull && cost > (cpSat.get(number) ?? Infinity)) faults.push(`${number}: worse than CP-SAT`);
    if (isFull && number > LAST_SMALL && cost >= (chain.get(number) ?? Infinity))
      faults.push(`${number}: not below the chain`);
    if ((run.megabytes ?? 0) >= 1024) faults.push(`${number}: 1 GB of memory or more`);
    const peers = [cpSat.get(number), chain.get(number)];
    printRow([
      number,
      cost,
      bound,
      known,
      gap?.toFixed(2),
      ...peers,
      run.seconds.toFixed(1),
      run.cpu?.toFixed(0),
      run.megabytes,
    ]);
  }
  if (gaps.length > 0) {
    const mean = gaps.reduce((sum, gap) => sum + gap) / gaps.length;
    console.log(`\nMean gap on ${gaps.length} instances${isInrc ? "" : ` up to ${LAST_SMALL}`}: ${mean.toFixed(2)}%.`);
    if (mean > (isInrc ? 0.3 : isFull ? 3 : 8)) faults.push("the mean gap is above its target");
  }
  return faults;
}

/** The same work on one thread, natively and in WebAssembly, from the same ward file. @param {number} work */
async function speed(work) {
  const { default: init, PlanSearch } = await import("../web/wasm/planner.js");
  await init({ module_or_path: readFileSync("web/wasm/planner_bg.wasm") });
  const [wardFile, faults] = [join(scratch, "ward.json"), []];
  printHeader(["Instance", "Native s", "Wasm s", "Ratio", "Same roster"]);
  for (const { number, file } of instances) {
    plan([file, "--work", "1", "--threads", "1", "-o", wardFile]);
    const { ward } = JSON.parse(readFileSync(wardFile, "utf8"));
    for (const person of ward.people) person.roster = undefined;
    const native = plan([file, "--work", `${work}`, "--threads", "1", "-o", join(scratch, "roster.csv")]);
    const [start, used] = [performance.now(), process.cpuUsage()];
    const scope = { people: undefined, first: undefined, last: undefined };
    const search = new PlanSearch(ward, { scope, keep: "nothing", seed: Number(options.seed) }, 0);
    // In slices as the app runs it, which also lets the engine swap in its optimised code.
    search.step(work);
    const { rows } = search.outcome(undefined).outcome;
    // Processor time where both sides have it, so that other work on the machine matters less.
    const seconds = native.cpu ? process.cpuUsage(used).user / 1e6 : (performance.now() - start) / 1000;
    const nativeSeconds = native.cpu || native.seconds;
    search.free();
    const [ratio, isSame] = [seconds / nativeSeconds, `${rows}` === `${native.planned.outcome.rows}`];
    if (!isSame) faults.push(`${number}: the rosters differ`);
    if (ratio > 2) faults.push(`${number}: more than twice the native time`);
    printRow([number, nativeSeconds.toFixed(2), seconds.toFixed(2), ratio.toFixed(2), isSame ? "yes" : "no"]);
  }
  return faults;
}

try {
  const faults =
    instances.length === 0 ? ["no instance was found"] : options.wasm ? await speed(+options.wasm) : quality();
  for (const fault of faults) console.error(`Missed: ${fault}.`);
  process.exitCode = faults.length > 0 ? 1 : 0;
} finally {
  rmSync(scratch, { recursive: true });
}
