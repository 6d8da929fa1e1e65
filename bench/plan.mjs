// `plan` on the instances of Curtois and Qu and those of INRC-II, and in WebAssembly beside native.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import {
  CLI,
  core,
  lastRecord,
  mean,
  measuredProcess,
  published,
  reference,
  scratch,
  selfroster,
  table,
  target,
} from "./support.mjs";

// As recorded in the repository wssuite/NurseScheduler, from where the instances come too.
const BEST_KNOWN = [
  607, 828, 1001, 1716, 1143, 1950, 1056, 1300, 439, 4631, 3443, 4040, 1348, 1278, 3828, 3225, 5746, 4459, 3149, 4769,
  21133, 30241, 17285, 40439,
];
const INRC_BEST_KNOWN = {
  "n030w4_1_6-2-9-1": 1670,
  "n035w4_0_1-7-1-8": 1360,
  "n040w4_0_2-0-6-1": 1565,
  "n050w4_0_0-4-8-7": 1315,
  "n060w4_1_6-1-1-5": 2450,
  "n070w4_0_3-6-5-1": 2380,
  "n080w4_2_4-3-3-3": 3300,
  "n100w4_0_1-1-0-8": 1170,
  "n110w4_0_1-4-2-8": 2330,
  "n120w4_1_4-6-2-6": 2020,
};
/** Instances up to this one get ten seconds, and the larger ones a minute. */
const LAST_SMALL = 19;
const [WASM_INSTANCES, WASM_WORK] = [[8, 13, 19], 4000];
const roster = join(scratch, "roster.csv");

/** Prints a row, and gives the gap to the best known.
 * @param {ReturnType<typeof table>} row
 * @param {{ name: string, file: string, known: number, seconds: number, judge: string, peer?: string }} instance */
function measure(row, { name, file, known, seconds, judge, peer }) {
  const { megabytes, ...run } = measuredProcess([
    CLI,
    "plan",
    file,
    "--seconds",
    seconds,
    "--threads",
    2,
    "--json",
    "-o",
    roster,
  ]);
  const [{ cost, bound }, verdict] = [JSON.parse(run.stdout), JSON.parse(reference(judge, file, roster))];

  const gap = 100 * (cost / known - 1);
  row(name, cost, known, gap.toFixed(2), bound, run.seconds.toFixed(1), megabytes, peer);
  if (verdict.faults.length > 0 || verdict.cost !== cost) target(`${name}: the judge agrees`, false);
  if (bound > known) target(`${name}: no known roster costs less than the bound`, false);
  if (gap > 10 || (megabytes ?? 0) >= 1024) target(`${name}: within 10%, in under 1 GB`, false);
  return gap;
}

/** A search that is stopped early. @param {string} name @param {string} file @param {number} known @param {number} seconds @param {number} most */
function early(name, file, known, seconds, most) {
  const { cost } = JSON.parse(
    selfroster("plan", file, "--seconds", seconds, "--threads", 2, "--json", "-o", roster).stdout,
  );
  const gap = 100 * (cost / known - 1);
  target(`${name}: ${gap.toFixed(1)}% above the best known at ${seconds} s; at most ${most}%`, gap <= most);
}

const costs = () => table("Instance", "Cost", "Best known", "Gap %", "Bound", "Seconds", "MB", "CP-SAT, 60 s");

/** @param {number[]} gaps @param {number} most */
function meanGap(gaps, most) {
  if (gaps.length > 0) target(`a mean gap of ${mean(gaps).toFixed(2)}% at 10 s; at most ${most}%`, mean(gaps) <= most);
}

/** The same work on one thread, from the same ward file. @param {ReturnType<typeof table>} row @param {number} number @param {string} file */
function inWasm(row, number, file) {
  const wardFile = join(scratch, "ward.json");
  selfroster("plan", file, "--work", 1, "--threads", 1, "-o", wardFile);
  const { ward } = JSON.parse(readFileSync(wardFile, "utf8"));
  for (const person of ward.people) person.roster = undefined;
  const native = selfroster("plan", file, "--work", WASM_WORK, "--threads", 1, "--json", "-o", roster);
  const start = performance.now();
  const search = new core.PlanSearch(ward, { scope: {}, keep: "nothing", seed: 0 }, 0);
  search.step(WASM_WORK);
  const { rows } = search.result(undefined).outcome;
  const seconds = (performance.now() - start) / 1000;
  search.free();
  row(number, native.seconds.toFixed(2), seconds.toFixed(2), (seconds / native.seconds).toFixed(2));
  if (`${rows}` !== `${JSON.parse(native.stdout).outcome.rows}` || seconds > 2 * native.seconds)
    target(`${number}: the same roster, in at most twice the time`, false);
}

/** @param {import("./run.mjs").Options} options */
export default function ({ data, peers, isWanted }) {
  const [nrp, inrc2] = [published(data, "nrp"), published(data, "inrc2")];
  if (nrp) {
    const [row, gaps, path] = [costs(), [], (/** @type {number} */ number) => join(nrp, `Instance${number}.txt`)];
    for (const [place, known] of BEST_KNOWN.entries()) {
      const [name, file, isSmall] = [`${place + 1}`, path(place + 1), place < LAST_SMALL];
      if (!isWanted(name)) continue;
      const peer = peers ? lastRecord(reference("nrp_cpsat", 60, file)).cost : undefined;
      const gap = measure(row, { name, file, known, seconds: isSmall ? 10 : 60, judge: "nrp", peer });
      if (isSmall) gaps.push(gap);
    }
    meanGap(gaps, 0.1);
    if (isWanted("early")) early("24", path(24), BEST_KNOWN[23], 20, 30);
    const speeds = table("Instance", "Native s", "WebAssembly s", "Ratio");
    for (const number of isWanted("wasm") ? WASM_INSTANCES : []) inWasm(speeds, number, path(number));
  }
  if (inrc2) {
    for (const [name, known] of isWanted("early") ? Object.entries(INRC_BEST_KNOWN) : [])
      early(name, join(inrc2, name), known, 1.5, 10);
    const [row, wanted] = [costs(), Object.entries(INRC_BEST_KNOWN).filter(([name]) => isWanted(name))];
    meanGap(
      wanted.map(([name, known]) =>
        measure(row, { name, file: join(inrc2, name), known, seconds: 10, judge: "inrc2" }),
      ),
      0.3,
    );
  }
}
