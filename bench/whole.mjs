// `gentle` on wards with skills, demand by the hour, pairings and broken proposals, beside CP-SAT.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import {
  CLI,
  core,
  imported,
  lastRecord,
  measuredProcess,
  reference,
  scratch,
  sum,
  table,
  target,
} from "./support.mjs";

const KINDS = ["skills", "ranges", "hourly", "pairs", "people", "all", "long", "tight", "shy"];
/** People, and the seconds that they may take. */
const SIZES = [
  [28, 1],
  [56, 3],
];
const LARGE = { name: "all-600-1", seconds: 15, megabytes: 500 };
const PEER_SECONDS = 20;
const AIMS = ["broken", "open", "wanted"];

/** The seconds until the search first has so few places open. Only WebAssembly shows a search's progress to a script.
 * @param {string} file @param {string[]} flags @param {number} open */
function secondsToReach(file, flags, open) {
  const { ward } = JSON.parse(readFileSync(file, "utf8"));
  ward.finish.keep = Number(flags[flags.indexOf("--keep") + 1]);
  ward.finish.hours = flags.includes("add-or-drop") ? "addOrDrop" : "same";
  const start = performance.now();
  const search = new core.FinishSearch(ward, {
    method: "gentle",
    seed: 0,
    refused: [],
    fillIn: flags.includes("--fill-in"),
  });
  for (let now = search.step(1); !now.isDone && !(now.openPlaces <= open); ) now = search.step(1);
  const seconds = (performance.now() - start) / 1000;
  search.free();
  return seconds;
}

/** @param {string} name */
function ours(name) {
  const [folder, out] = [join(scratch, name), join(scratch, "out.csv")];
  reference("wholeward", "make", folder, ...name.split("-"));
  const [file, flags] = [imported(folder), readFileSync(join(folder, "args"), "utf8").trim().split(" ")];
  const { seconds, megabytes } = measuredProcess([CLI, "finish", file, "--method", "gentle", ...flags, "-o", out]);
  const verdict = JSON.parse(reference("wholeward", "judge", folder, out));
  if (verdict.faults.length > 0) target(`${name}: ${verdict.faults}`, false);
  // Both are upper bounds on the native time to those open places.
  const reached = Math.min(seconds, secondsToReach(file, flags, verdict.open));
  return { ...verdict, folder, seconds, megabytes, reached };
}

/** @param {Record<string, unknown>} result */
const figures = (result) => [...AIMS, "harm"].map((aim) => result[aim]).join(" / ");

/** @param {import("./run.mjs").Options} options */
export default function ({ peers, isWanted }) {
  const row = table("Broken / open / wanted / harm", "`gentle`", "Seconds", "To open, ms", "CP-SAT", "To open, ms");
  const [harm, sooner] = [[], []];
  for (const [kind, [people, most]] of KINDS.flatMap((kind) => SIZES.map((size) => [kind, size]))) {
    const name = `${kind}-${people}-1`;
    if (!isWanted(name)) continue;
    const own = ours(name);
    const peer = peers ? lastRecord(reference("wholeward", "peer", PEER_SECONDS, own.folder)) : undefined;
    const milliseconds = (/** @type {number} */ seconds) => (1000 * seconds).toFixed(0);
    row(
      name,
      figures(own),
      own.seconds.toFixed(2),
      milliseconds(own.reached),
      peer && figures(peer),
      peer && milliseconds(peer.seconds_to_open),
    );
    if (own.seconds > most) target(`${name}: at most ${most} s`, false);
    if (!peer) continue;
    if (AIMS.some((aim) => own[aim] > Number(peer[aim]))) target(`${name}: misses no more than CP-SAT`, false);
    harm.push([own.harm, Number(peer.harm)]);
    sooner.push(peer.seconds_to_open / own.reached);
  }
  if (harm.length > 0) {
    const [own, theirs] = [0, 1].map((side) => sum(harm.map((pair) => pair[side])));
    target(`a harm of ${own} against CP-SAT's ${theirs}; at most a quarter more`, own <= 1.25 * theirs);
    const [least, most] = [Math.min(...sooner), Math.max(...sooner)].map((ratio) => ratio.toFixed(0));
    target(`the open places are reached ${least} to ${most} times sooner; at least 10`, Math.min(...sooner) >= 10);
  }
  if (isWanted(LARGE.name)) {
    const own = ours(LARGE.name);
    target(
      `${LARGE.name}: ${figures(own)} in ${own.seconds.toFixed(1)} s and ${own.megabytes ?? "unmeasured"} MB; at most ${LARGE.seconds} s and ${LARGE.megabytes} MB`,
      own.seconds <= LARGE.seconds && (own.megabytes ?? 0) <= LARGE.megabytes,
    );
  }
}
