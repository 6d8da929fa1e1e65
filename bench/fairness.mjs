// Whether the points keep their promise: in one period, over a year, and for someone who takes a suggestion.
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CLI, imported, mean, reference, scratch, selfroster, table, target } from "./support.mjs";

const SHY = [28, 56].flatMap((people) => [1, 2, 3].map((seed) => `shy-${people}-${seed}`));
const YEARS = [1, 2, 3, 4, 5];
const ADJUSTING = ["shy", "skills", "ranges", "long"];
const LEAST_PEOPLE = 200;
const [out, link, reply, moved] = ["out.csv", "link.txt", "reply.txt", "moved.json"].map((name) => join(scratch, name));

/** @param {string} name */
function generated(name) {
  const folder = join(scratch, name);
  reference("wholeward", "make", folder, ...name.split("-"));
  const flags = readFileSync(join(folder, "args"), "utf8").trim().split(" ");
  /** @param {string} ward @returns {number[]} */
  const changedDays = (ward) =>
    JSON.parse(selfroster("finish", ward, "--method", "gentle", ...flags, "--json", "-o", out).stdout).people.map(
      (person) => person.changedDays,
    );
  return { folder, ward: imported(folder), changedDays };
}

/** @param {string[]} args */
const round = (...args) => selfroster("round", ...args).stdout.trim();
/** @param {string[]} args */
const links = (...args) =>
  round(...args, "--site", "https://example.org/")
    .split("\n")
    .map((line) => line.split("\t").at(-1) ?? "");

/** For each person with a suggestion: their changed days without it, and when they alone take it. @param {string} name */
function withAndWithout(name) {
  const { ward, changedDays } = generated(name);
  round("open", ward, "adjust");
  const [keys, without] = [links("keys", ward), changedDays(ward)];
  writeFileSync(link, links("invite", ward, "--team")[0]);
  return keys.flatMap((key, person) => {
    const move = round("show", link, "--key", key).match(/^Suggested: --move (.*)$/m)?.[1];
    if (!move) return [];
    writeFileSync(reply, round("reply", link, "--key", key, "--move", move));
    copyFileSync(ward, moved);
    if (!round("collect", moved, reply).includes("1 of 1 move granted")) target(`${name}: ${move} is granted`, false);
    return [[without[person], changedDays(moved)[person]]];
  });
}

/** @param {import("./run.mjs").Options} options */
export default function ({ isWanted }) {
  const period = table("Team", "Open", "Added past a share", "Changed days, lowest third", "Highest third", "Harm");
  for (const name of SHY.filter(isWanted)) {
    const { folder, ward, changedDays } = generated(name);
    changedDays(ward);
    const { open, unfair, thirds, harm, faults } = JSON.parse(reference("wholeward", "judge", folder, out));
    period(name, open, unfair, ...thirds, harm);
    if (faults.length > 0 || 2 * thirds[1] > thirds[0]) target(`${name}: the highest third has at most half`, false);
  }

  const year = table("Seed", "Volunteers", "Avoiders", "More weekends", "Spread", "Discomforts in 100", "Open");
  for (const seed of isWanted("year") ? YEARS : []) {
    const found = JSON.parse(reference("year", CLI, seed, "--method", "gentle"));
    const { changed, weekends, spread, discomforts, open_shifts: open } = found;
    const more = weekends.final.volunteer - weekends.proposed.volunteer;
    year(seed, changed.volunteer, changed.avoider, more.toFixed(1), spread, discomforts, open);
    const holds = 3 * changed.volunteer <= 2 * changed.avoider && more <= 1 && spread <= 3 && discomforts <= 20;
    if (!holds || open > 5) target(`the year of seed ${seed}`, false);
  }

  if (!isWanted("suggestion")) return;
  const people = [];
  for (let seed = 1; people.length < LEAST_PEOPLE; seed++)
    for (const kind of ADJUSTING) people.push(...withAndWithout(`${kind}-28-${seed}`));
  const [without, taken] = [0, 1].map((side) => mean(people.map((pair) => pair[side])));
  const figures = `${taken.toFixed(2)} forced changes with their first suggestion, and ${without.toFixed(2)} without`;
  target(`${people.length} people: ${figures}`, taken < without);
}
