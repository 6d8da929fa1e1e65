// What the finisher does to people: discomforts beside HiGHS, and lifelike wards.
import { join } from "node:path";
import {
  imported,
  lastRecord,
  lifelike,
  reference,
  scratch,
  selfRoster,
  selfroster,
  sum,
  table,
  target,
} from "./support.mjs";

const CASES = [
  "cyclic-76",
  "disturb-14",
  "disturb-49",
  "disturb-73",
  "shuffle-14",
  "shuffle-49",
  "shuffle-73",
  "weekend-40",
];
const METHODS = ["--method gentle", "--method best", "--method score", "--as-published"];
const WARDS = [
  [60, 28, 1],
  [60, 28, 2],
  [60, 28, 3],
  [60, 84, 1],
  [600, 28, 1],
];
const SETTINGS = ["--hours same", "--hours within-band", "--hours add-or-drop", "--whole-weekends"];
const [KEEP, PEER_SECONDS] = [80, 20];
const out = join(scratch, "out.csv");

/** @param {string} folder @param {string} method */
function ours(folder, method) {
  const { seconds } = selfroster("finish", imported(folder), "--keep", KEEP, ...method.split(" "), "-o", out);
  const verdict = JSON.parse(reference("wardcase", folder, out, KEEP));
  if (verdict.faults.length > 0) target(`${folder}, ${method}: ${verdict.faults}`, false);
  const discomforts = sum(Object.values(JSON.parse(reference("comfort", "judge", folder, out))));
  return [verdict.shortages, verdict.changed_days, discomforts, seconds];
}

/** @param {string} folder */
function highs(folder) {
  const found = lastRecord(reference("comfort", "peer", KEEP, PEER_SECONDS, folder));
  return [found.shortages, found.changed_days, found.discomforts, found.seconds].map(Number);
}

/** @param {import("./run.mjs").Options} options */
export default function ({ peers, isWanted }) {
  const folders = CASES.filter(isWanted).map((family) => selfRoster(`${family}-1`));
  const summed = table(`${folders.length} teams, summed`, "Shortages", "Changed days", "Discomforts", "Seconds");
  for (const method of [...METHODS, ...(peers ? ["HiGHS"] : [])]) {
    const runs = folders.map((folder) => (method === "HiGHS" ? highs(folder) : ours(folder, method)));
    summed(method, ...[0, 1, 2, 3].map((column) => Number(sum(runs.map((run) => run[column])).toFixed(2))));
  }

  const row = table("People, days, seed", "Setting", "Method", "Open", "Bound", "Discomforts", "Seconds");
  for (const [people, days, seed] of isWanted("lifelike") ? WARDS : []) {
    const ward = lifelike(people, days, seed);
    for (const setting of SETTINGS)
      for (const method of ["best", "gentle"]) {
        const run = selfroster("finish", ward, "--method", method, ...setting.split(" "), "--json", "-o", out);
        const { outcome, bound } = JSON.parse(run.stdout);
        const figures = [outcome.after.openPlaces, bound.openPlaces, outcome.after.discomforts, run.seconds.toFixed(2)];
        row([people, days, seed].join(", "), setting, method, ...figures);
      }
  }
}
