// Rotations: Musliu's instances beside a peer, and the thesis's examples in Chromium. See docs/methods/rotate.md.
import { execSync, spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { chromium } from "@playwright/test";

const CLI = process.env.SELFROSTER ?? "target/release/selfroster";
const VERDICTS = new Map([
  [0, "cycle"],
  [3, "impossible"],
]);

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { peer: { type: "string" }, judge: { type: "string" }, browser: { type: "boolean" } },
});

/** @param {string} target @param {boolean} isMet */
function report(target, isMet) {
  console.log(`${isMet ? "met   " : "MISSED"} ${target}`);
  if (!isMet) process.exitCode = 1;
}

/** @param {string} command @param {string[]} files */
const runOn = (command, files) => spawnSync("sh", ["-c", `${command} "$@"`, "sh", ...files], { encoding: "utf8" });

/** Our time is the whole process. The peer prints `instance,verdict,seconds` and times itself. @param {string} folder */
function instances(folder) {
  const scratch = mkdtempSync(join(tmpdir(), "selfroster-bench-"));
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".txt"));
  const rows = names.sort().map((name) => {
    const [file, cycle, start] = [join(folder, name), join(scratch, "cycle.csv"), performance.now()];
    const { status } = spawnSync(CLI, ["rotate", file, "-o", cycle], { stdio: "ignore" });
    const seconds = (performance.now() - start) / 1000;
    const isRefused = status === 0 && options.judge !== undefined && runOn(options.judge, [file, cycle]).status !== 0;
    const verdict = isRefused ? undefined : VERDICTS.get(status ?? -1);
    const [, peer, time] = options.peer ? (runOn(options.peer, [file]).stdout.split("\n")[1] ?? "").split(",") : [];
    console.log([basename(name, ".txt"), verdict ?? "FAILED", seconds.toFixed(3), peer, time].join("\t"));
    return { verdict, seconds, peer, peerSeconds: Number(time) };
  });
  rmSync(scratch, { recursive: true });
  const mean = rows.reduce((sum, row) => sum + row.seconds, 0) / rows.length;
  const longest = Math.max(...rows.map((row) => row.seconds));
  const decided = rows.filter((row) => row.verdict).length;
  report(`${decided} of ${rows.length} solved or proved impossible`, decided === rows.length);
  report(`mean ${mean.toFixed(3)} s, at most 0.07`, mean <= 0.07);
  report(`longest ${longest.toFixed(3)} s, at most 2.5`, longest <= 2.5);
  if (!options.peer) return;
  const peerMean = rows.reduce((sum, row) => sum + row.peerSeconds, 0) / rows.length;
  const differing = rows.filter((row) => row.peer !== "open" && row.peer !== row.verdict).length;
  report(`${differing} verdicts differ from the peer's`, differing === 0);
  report(`${(peerMean / mean).toFixed(1)} times as fast as the peer's ${peerMean.toFixed(3)} s`, peerMean >= 3 * mean);
}

/** Runs in the page: three choices for each example, as the app asks. @param {{ script: string, wasm: string }} code */
async function designExamples({ script, wasm }) {
  /** @type {typeof import("../web/wasm/planner.js")} */
  const core = await import(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
  await core.default({ module_or_path: Uint8Array.from(atob(wasm), (letter) => letter.charCodeAt(0)) });
  return core.rotationExamples().map(({ id }) => {
    const start = performance.now();
    const search = new core.RotationSearch(core.rotationExample(id, "2027-02-01"), { seed: 0, choices: 3, effort: 1 });
    while (search.step(150).stage !== "done");
    const { verdict, choices } = search.finish();
    return { id, verdict, costs: choices.map(({ cost }) => cost), seconds: (performance.now() - start) / 1000 };
  });
}

async function examples() {
  const executablePath = execSync("command -v chromium || command -v chromium-browser", { encoding: "utf8" }).trim();
  const browser = await chromium.launch({ executablePath });
  const script = readFileSync("web/wasm/planner.js", "utf8");
  const wasm = readFileSync("web/wasm/planner_bg.wasm", "base64");
  const results = await (await browser.newPage()).evaluate(designExamples, { script, wasm });
  await browser.close();
  for (const { id, verdict, costs, seconds } of results) {
    const [expected, limit] = id === "6.4" ? ["impossible", 5] : ["found", 2];
    report(`${id}: ${verdict} in ${seconds.toFixed(2)} s, costs [${costs}]`, verdict === expected && seconds < limit);
  }
}

if (positionals[0]) instances(positionals[0]);
if (options.browser) await examples();
if (!positionals[0] && !options.browser)
  report("usage: [FOLDER] [--peer COMMAND] [--judge COMMAND] [--browser]", false);
