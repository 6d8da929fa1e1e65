// `open-shifts` beside Hast's model in HiGHS. Each side judges the other's roster.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { CLI, mean, reference, scratch, selfroster, table, target, upTo } from "./support.mjs";

const METHODS = ["best", "hast", "greedy"];
const [CASES, PEER_SECONDS, MOST_GAP] = [10, 300, 0.5];
const out = join(scratch, "out.json");

/** @param {string} ward */
function highs(ward) {
  const answer = JSON.parse(reference("open_shift_highs", "solve", ward, out, PEER_SECONDS));
  const { violations } = JSON.parse(spawnSync(CLI, ["check", out, "--json"], { encoding: "utf8" }).stdout);
  // Hast's model has no least hours, and an empty roster starts below them.
  const faults = violations.filter(({ rule, actual, limit }) => rule !== "contract" || actual > limit);
  if (faults.length > 0) target(`HiGHS's roster breaks a rule: ${faults[0].text}`, false);
  return answer;
}

/** @param {string} ward @param {string} method @param {boolean} isJudged */
function ours(ward, method, isJudged) {
  const { stdout, seconds } = selfroster("open-shifts", ward, "--method", method, "--json", "-o", out);
  const { utility } = JSON.parse(stdout);
  const judged = isJudged ? JSON.parse(reference("open_shift_highs", "judge", ward, out)) : utility;
  if (judged === null || Math.abs(judged - utility) > 1) target(`we report ${utility}, the model ${judged}`, false);
  return { utility, seconds };
}

/** @param {import("./run.mjs").Options} options */
export default function ({ peers = false, isWanted }) {
  const row = table("Case", "HiGHS", ...METHODS.flatMap((method) => [method, "Seconds"]));
  const gaps = [];
  for (const seed of upTo(CASES).filter((seed) => isWanted(`${seed}`))) {
    const folder = join(scratch, `open-shifts-${seed}`);
    reference("open_shift_cases", CLI, folder, seed);
    const ward = join(folder, "ward.json");
    const [peer, runs] = [peers ? highs(ward) : undefined, METHODS.map((method) => ours(ward, method, peers))];
    const gap = (/** @type {number} */ utility) => 100 - (100 * utility) / peer.bound;
    const shown = (/** @type {number} */ utility) => (peer ? `${gap(utility).toFixed(2)}%` : Math.round(utility));
    const theirs = peer && `${shown(peer.utility)} in ${peer.seconds.toFixed(0)} s`;
    row(seed, theirs, ...runs.flatMap(({ utility, seconds }) => [shown(utility), seconds.toFixed(2)]));
    if (peer) gaps.push(gap(runs[0].utility));
  }
  const worst = Math.max(...gaps);
  if (gaps.length > 0)
    target(
      `${mean(gaps).toFixed(2)}% under the bound, ${worst.toFixed(2)}% at worst; at most ${MOST_GAP}%`,
      worst <= MOST_GAP,
    );
}
