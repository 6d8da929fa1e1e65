// `rotate` on Musliu's instances beside HiGHS, and on the thesis's examples in Chromium.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { chromium } from "@playwright/test";
import { findChromium } from "../scripts/chromium.mjs";
import { lastRecord, mean, published, reference, scratch, selfroster, table, target } from "./support.mjs";

const VERDICTS = { 0: "cycle", 3: "impossible" };

/** Our time is the whole process; the peer times itself. @param {string} folder @param {import("./run.mjs").Options} options */
function instances(folder, { peers, isWanted }) {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".txt"));
  const row = table("Instance", "Verdict", "Seconds", "HiGHS", "Seconds");
  const runs = names
    .filter((name) => isWanted(basename(name, ".txt")))
    .sort()
    .map((name) => {
      const [file, cycle] = [join(folder, name), join(scratch, "cycle.csv")];
      const { status, seconds } = selfroster("rotate", file, "-o", cycle);
      const isRefused = status === 0 && JSON.parse(reference("rws", file, cycle)).faults.length > 0;
      const [verdict, peer] = [
        isRefused ? undefined : VERDICTS[status],
        peers ? lastRecord(reference("rws_highs", file)) : {},
      ];
      row(basename(name, ".txt"), verdict ?? "FAILED", seconds.toFixed(3), peer.verdict, peer.seconds);
      return { verdict, seconds, peer };
    });
  if (runs.length === 0) return;
  const [times, decided] = [runs.map((run) => run.seconds), runs.filter((run) => run.verdict).length];
  target(`${decided} of ${runs.length} solved or proved impossible`, decided === runs.length);
  target(`mean ${mean(times).toFixed(3)} s, at most 0.07`, mean(times) <= 0.07);
  target(`longest ${Math.max(...times).toFixed(3)} s, at most 2.5`, Math.max(...times) <= 2.5);
  if (!peers) return;
  const theirs = mean(runs.map(({ peer }) => Number(peer.seconds)));
  const differing = runs.filter(({ peer, verdict }) => peer.verdict !== "open" && peer.verdict !== verdict).length;
  target(`${differing} verdicts differ from the peer's`, differing === 0);
  target(
    `${(theirs / mean(times)).toFixed(1)} times as fast as the peer's ${theirs.toFixed(3)} s`,
    theirs >= 3 * mean(times),
  );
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
  const browser = await chromium.launch({ executablePath: findChromium() });
  const script = readFileSync("web/wasm/planner.js", "utf8");
  const wasm = readFileSync("web/wasm/planner_bg.wasm", "base64");
  const results = await (await browser.newPage()).evaluate(designExamples, { script, wasm });
  await browser.close();
  for (const { id, verdict, costs, seconds } of results) {
    const [expected, limit] = id === "6.4" ? ["impossible", 5] : ["found", 2];
    target(`${id}: ${verdict} in ${seconds.toFixed(2)} s, costs [${costs}]`, verdict === expected && seconds < limit);
  }
}

/** @param {import("./run.mjs").Options} options */
export default async function (options) {
  const folder = published(options.data, "rws");
  if (folder) instances(folder, options);
  if (options.isWanted("examples")) await examples();
}
