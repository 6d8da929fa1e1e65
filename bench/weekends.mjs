// `weekends` on cases built round a perfect answer, and weekends first beside planning in one step.
import { join } from "node:path";
import { CLI, imported, mean, reference, scratch, selfroster, sum, table, target, upTo } from "./support.mjs";

const CASES = { best: 400, versteegh: 400, "van-der-veen": 100 };
const TEAMS = ["police", "care-d1", "care-d2"];
const out = join(scratch, "out.csv");

/** @param {number} share */
const percent = (share) => `${Number((100 * share).toFixed(1))}%`;

/** @param {[string, number][]} methods */
function planted(methods) {
  const most = Math.max(0, ...methods.map(([, count]) => count));
  reference("weekend_cases", "make", scratch, 0, most);
  const folders = upTo(most).map((seed) => join(scratch, `weekends-${seed}`));
  const wards = folders.map((folder) => imported(folder));
  const row = table("Method", "Cases", "Perfect", "Filled", "Faults", "Mean ms", "Longest ms");
  for (const [method, count] of methods) {
    const runs = upTo(count).map((seed) => ({
      ms: 1000 * selfroster("weekends", wards[seed], "--method", method, "-o", out).seconds,
      ...JSON.parse(reference("weekend_cases", "judge", folders[seed], out)),
    }));
    const [perfect, filled] = [mean(runs.map((run) => +run.perfect)), mean(runs.map((run) => +(run.unfilled === 0)))];
    const [faults, times] = [sum(runs.map((run) => run.faults.length)), runs.map((run) => run.ms)];
    row(
      method,
      count,
      percent(perfect),
      percent(filled),
      faults,
      mean(times).toFixed(0),
      Math.max(...times).toFixed(0),
    );
    if (faults > 0 || (method === "best" && (perfect < 0.99 || filled < 1)))
      target("no fault, and for `best` all filled and 99% perfect", false);
  }
}

/** @param {import("./run.mjs").Options} options */
export default function ({ isWanted }) {
  planted(Object.entries(CASES).filter(([method]) => isWanted(method)));
  const row = table("Team", "Approach", "Whole", "Half", "Free", "Weekend shifts open", "All shifts open");
  for (const team of TEAMS.filter(isWanted)) {
    const folder = join(scratch, team);
    const [ward, pinned] = [join(folder, "ward.json"), join(folder, "pinned.json")];
    reference("weekend_teams", "make", CLI, folder);
    selfroster("weekends", ward, "--pin", "-o", pinned);
    for (const [approach, start] of Object.entries({ "weekends first": pinned, "one step": ward })) {
      selfroster("plan", start, "--work", 2000, "--threads", 1, "-o", out);
      row(team, approach, ...JSON.parse(reference("weekend_teams", "judge", folder, out)).map(percent));
    }
  }
}
