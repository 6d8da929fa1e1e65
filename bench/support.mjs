// What the benchmarks share: running programs, and printing tables and targets.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import init, * as core from "../web/wasm/planner.js";

export { core };
export const CLI = resolve(process.env.SELFROSTER ?? "target/release/selfroster");
export const scratch = mkdtempSync(join(tmpdir(), "selfroster-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));
await init({ module_or_path: readFileSync("web/wasm/planner_bg.wasm") });

const QUIET = /** @type {const} */ ({ encoding: "utf8", stdio: "pipe", maxBuffer: 2 ** 30 });
/** A shell holds the clock, since starting a process from a large Node takes longer than many of these runs. */
const TIMED = 'start=$EPOCHREALTIME; "$@"; status=$?; echo " $start $EPOCHREALTIME" >&2; exit $status';

/** Runs a command and times the whole process. Statuses 3 and 4 are verdicts. @param {(string | number)[]} command */
export function timedProcess(command) {
  const env = { ...process.env, LC_ALL: "C" };
  const { status, stdout, stderr } = spawnSync("bash", ["-c", TIMED, "-", ...command.map(String)], { ...QUIET, env });
  if (![0, 3, 4].includes(status ?? -1)) throw new Error(`${command.join(" ")} failed: ${stderr}`);
  const [start, end] = stderr.trim().split(" ").slice(-2).map(Number);
  return { status, stdout, seconds: end - start };
}

const GNU_TIME = "/usr/bin/time";

/** The same with the peak memory, where GNU time is there to measure it. @param {(string | number)[]} command */
export function measuredProcess(command) {
  if (process.platform !== "linux" || !existsSync(GNU_TIME)) return { ...timedProcess(command), megabytes: undefined };
  const memory = join(scratch, "memory");
  const run = timedProcess([GNU_TIME, "-f", "%M", "-o", memory, ...command]);
  return { ...run, megabytes: Math.round(Number(readFileSync(memory, "utf8").trim().split("\n").at(-1)) / 1024) };
}

/** @param {(string | number)[]} args */
export const selfroster = (...args) => timedProcess([CLI, ...args]);

/** What a program in `reference` prints. A judge's objections are in that too. @param {string} name @param {(string | number)[]} args */
export function reference(name, ...args) {
  try {
    return execFileSync("python3", ["-B", `bench/reference/${name}.py`, ...args.map(String)], QUIET).trim();
  } catch (error) {
    if (error.stdout?.startsWith("{")) return error.stdout;
    throw error;
  }
}

/** The last line of a peer's CSV, by the names in its first. @param {string} csv */
export function lastRecord(csv) {
  const lines = csv.split("\n").map((line) => line.split(","));
  return Object.fromEntries(lines[0].map((name, column) => [name, lines.at(-1)?.[column]]));
}

/** The rows of a plain grid, without its header. @param {string} file */
export const readGrid = (file) =>
  readFileSync(file, "utf8")
    .split(/\r?\n/)
    .slice(1)
    .filter(Boolean)
    .map((line) => line.split(","));

/** Makes a ward file from a generated folder, and gives its path. @param {string} folder */
export function imported(folder, rules = "basic") {
  const sheets = Object.entries({ shifts: "shifts", demand: "demand", roster: "proposals", staff: "staff" });
  const flags = sheets.map(([flag, name]) => [`--${flag}`, join(folder, `${name}.csv`)]);
  const ward = join(folder, `${rules}.json`);
  selfroster("import", ...flags.filter(([, path]) => existsSync(path)).flat(), "--rules", rules, "-o", ward);
  return ward;
}

/** Generates a self-rostering case such as `shuffle-73-1`, and gives its folder. @param {string} name */
export function selfRoster(name) {
  const [, family, seed] = /(.*)-(\d+)/.exec(name) ?? [];
  reference("make_cases", scratch, seed, 1, family);
  return join(scratch, name);
}

/** The ward file of a team with nine shifts under `nl`. @param {number} people @param {number} days @param {number} seed */
export function lifelike(people, days, seed) {
  const folder = join(scratch, `lifelike-${people}-${days}-${seed}`);
  reference("lifelike", folder, people, days, seed);
  return imported(folder, "nl");
}

/** A folder of published instances, if there is one. @param {string | undefined} data @param {string} name */
export function published(data, name) {
  if (data && existsSync(join(data, name))) return join(data, name);
  console.log(`\nLeft out: the published instances, which --data should hold in a folder "${name}".`);
  return undefined;
}

/** Gives a function that prints a row of a Markdown table, the first time under its head. @param {string[]} titles */
export function table(...titles) {
  const line = (/** @type {unknown[]} */ cells) => `| ${cells.map((cell) => cell ?? "").join(" | ")} |`;
  const head = ["", line(titles), line(titles.map(() => "--:"))];
  return (/** @type {unknown[]} */ ...cells) => console.log([...head.splice(0), line(cells)].join("\n"));
}

/** A missed target makes the exit status 1. @param {string} text @param {boolean} isMet */
export function target(text, isMet) {
  console.log(`${isMet ? "met   " : "MISSED"} ${text}`);
  if (!isMet) process.exitCode = 1;
}

/** @param {number[]} values */
export const sum = (values) => values.reduce((total, value) => total + value, 0);
/** @param {number[]} values */
export const mean = (values) => sum(values) / values.length;
/** @param {number} count */
export const upTo = (count) => [...Array(count).keys()];
