// Rounds through the command line: how suggestions fare when everyone takes their first, and how long links are.
// Usage: node bench/rounds.mjs SELFROSTER SHARED
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import init, * as core from "../web/wasm/planner.js";

const [program, shared] = process.argv.slice(2).map((path) => resolve(path));
const cwd = mkdtempSync(join(tmpdir(), "rounds-"));
const run = (...args) =>
  execFileSync(program, args, { cwd, encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 28 }).trim();
const links = (...command) =>
  run("round", ...command, "ward.json", "--site", "https://example.org/")
    .split("\n")
    .map((line) => line.split("\t").at(-1));
const importCase = (folder, ...flags) =>
  run(
    "import",
    ...[
      ["--shifts", "shifts"],
      ["--demand", "demand"],
      ["--roster", "proposals"],
    ].flatMap(([flag, name]) => [flag, join(folder, `${name}.csv`)]),
    ...flags,
    "-o",
    "ward.json",
  );

function suggestions(name) {
  run("round", "open", "ward.json", "adjust");
  const [keys, replies] = [links("keys"), []];
  writeFileSync(join(cwd, "link.txt"), links("invite", "--team")[0]);
  for (const key of keys) {
    const move = run("round", "show", "link.txt", "--key", key).match(/^Suggested: --move (.*)$/m)?.[1];
    if (move) replies.push(run("round", "reply", "link.txt", "--key", key, "--move", move));
  }
  const { shortages } = JSON.parse(run("round", "status", "ward.json", "--json"));
  writeFileSync(join(cwd, "thread.txt"), replies.join("\n"));
  run("round", "collect", "ward.json", "thread.txt");
  const granted = JSON.parse(readFileSync(join(cwd, "ward.json"), "utf8")).ward.round.moves.filter(
    (move) => !move.declined,
  );
  console.log([name, keys.length, shortages, replies.length, granted.length].join(", "));
}

console.log("team, people, open places, have a suggestion, granted");
await init({ module_or_path: readFileSync(new URL("../web/wasm/planner_bg.wasm", import.meta.url)) });
const example = { format: "selfroster-ward", version: core.wardFileVersion(), ward: core.exampleTeam("2027-02-01") };
writeFileSync(join(cwd, "ward.json"), JSON.stringify(example));
suggestions("example");
for (const name of ["shuffle", "disturb"].flatMap((kind) =>
  [49, 73].flatMap((size) => [1, 2, 3].map((seed) => `${kind}-${size}-${seed}`)),
)) {
  importCase(join(shared, "cases", name));
  suggestions(name);
}

console.log("people, key, step, team link, longest personal link");
const longest = (all) => Math.max(...all.map((link) => link.length));
for (const people of [24, 60, 200]) {
  const write = `import lifelike, pathlib; lifelike.write(pathlib.Path("."), ${people}, 28, 1)`;
  execFileSync("python3", ["-B", "-c", write], { cwd, env: { ...process.env, PYTHONPATH: join(shared, "tools") } });
  importCase(cwd, "--staff", "staff.csv", "--rules", "nl");
  for (const [step, ...flags] of [["proposals"], ["adjust"], ["publish"], ["publish", "--wall", "true"]]) {
    if (step === "publish" && flags.length === 0) run("finish", "ward.json", "-o", "ward.json");
    run("round", "open", "ward.json", step);
    const sizes = [links("invite", "--team", ...flags), links("invite")].map(longest);
    console.log([people, longest(links("keys")), [step, ...flags].join(" "), ...sizes].join(", "));
  }
}
