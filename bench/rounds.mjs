// Rounds through the command line: how suggestions fare when everyone takes their first, and how long links are.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { core, imported, lifelike, scratch, selfRoster, selfroster, table, target } from "./support.mjs";

const CASES = ["shuffle-49", "shuffle-73", "disturb-49", "disturb-73"].flatMap((family) =>
  [1, 2, 3].map((seed) => `${family}-${seed}`),
);
const [link, thread] = [join(scratch, "link.txt"), join(scratch, "thread.txt")];

/** @param {string[]} args */
const round = (...args) => selfroster("round", ...args).stdout.trim();
/** @param {string[]} args */
const links = (...args) =>
  round(...args, "--site", "https://example.org/")
    .split("\n")
    .map((line) => line.split("\t").at(-1) ?? "");
/** @param {string[]} all */
const longest = (all) => Math.max(...all.map((one) => one.length));

function example() {
  const [path, ward] = [join(scratch, "example.json"), core.exampleTeam("2027-02-01")];
  writeFileSync(path, JSON.stringify({ format: "selfroster-ward", version: core.wardFileVersion(), ward }));
  return path;
}

/** People, open places, those with a suggestion, and those who are granted it. @param {string} ward */
function suggestions(ward) {
  round("open", ward, "adjust");
  const keys = links("keys", ward);
  writeFileSync(link, links("invite", ward, "--team")[0]);
  const replies = keys.flatMap((key) => {
    const move = round("show", link, "--key", key).match(/^Suggested: --move (.*)$/m)?.[1];
    return move ? round("reply", link, "--key", key, "--move", move) : [];
  });
  const { shortages } = JSON.parse(round("status", ward, "--json"));
  writeFileSync(thread, replies.join("\n"));
  round("collect", ward, thread);
  const granted = JSON.parse(readFileSync(ward, "utf8")).ward.round.moves.filter((move) => !move.declined).length;
  if (granted < 0.95 * replies.length) target("95% of first suggestions are granted", false);
  return [keys.length, shortages, replies.length, granted];
}

/** @param {import("./run.mjs").Options} options */
export default function ({ isWanted }) {
  const row = table("Team", "People", "Open places", "Have a suggestion", "Granted");
  for (const name of ["example", ...CASES].filter(isWanted))
    row(name, ...suggestions(name === "example" ? example() : imported(selfRoster(name))));

  const sizes = table("People", "Step", "Key", "Team link", "Longest personal link");
  for (const people of isWanted("sizes") ? [24, 60, 200] : []) {
    const ward = lifelike(people, 28, 1);
    for (const [step, ...flags] of [["proposals"], ["adjust"], ["publish"], ["publish", "--wall", "true"]]) {
      if (step === "publish" && flags.length === 0) selfroster("finish", ward, "-o", ward);
      round("open", ward, step);
      const all = [links("keys", ward), links("invite", ward, "--team", ...flags), links("invite", ward)];
      sizes(people, [step, ...flags].join(" "), ...all.map(longest));
    }
  }
}
