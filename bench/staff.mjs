// The staff page on the built site: what it loads, and how long a tap takes to show.
// Usage: npm run build && node bench/staff.mjs
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { preview } from "vite";
import { findChromium } from "../scripts/chromium.mjs";
import init, * as core from "../web/wasm/planner.js";

const MOST_KB = 500;
const MOST_MS = 50;
const TAPS = 60;

const file = (path) => readFileSync(new URL(path, import.meta.url));
await init({ module_or_path: file("../web/wasm/planner_bg.wasm") });

/** The example team, with a year of history for its rules to look back on. */
function team(step) {
  const ward = core.withSecret(core.exampleTeam("2027-01-11"));
  for (const person of ward.people) person.history = Array(13).fill(person.proposal).flat();
  return core.openStep(ward, step);
}

/** Milliseconds from each click to the first frame after the calendar has changed. Runs in the page. */
async function timeTaps([selectors, taps]) {
  const times = [];
  for (let tap = 0; tap < taps; tap++) {
    await new Promise((resolve) => setTimeout(resolve, 20 + (tap % 17)));
    const changed = new Promise((resolve, reject) => {
      setTimeout(reject, 5000, new Error("A tap changed nothing."));
      const observer = new MutationObserver(() => resolve(observer.disconnect()));
      observer.observe(document.querySelector(".staff-month"), { subtree: true, attributeFilter: ["aria-label"] });
    });
    const start = performance.now();
    document.querySelector(selectors[tap % selectors.length]).click();
    await changed;
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b);
}

const server = await preview({ preview: { port: 0, host: "127.0.0.1" }, logLevel: "silent" });
const browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu"] });
try {
  const site = server.resolvedUrls.local[0];
  const context = await browser.newContext({ viewport: { width: 360, height: 740 }, serviceWorkers: "block" });
  const loaded = new Set();
  context.on("request", (request) => loaded.add(new URL(request.url()).pathname.replace(/\/$/, "/index.html")));

  const taps = {
    proposals: [1, 2, 22, 23].map((place) => `button.staff-day:nth-of-type(${place})`),
    adjust: ["[aria-label^='Move from']", "[aria-label^='Take back']"],
  };
  let isMet = true;
  for (const [step, selectors] of Object.entries(taps)) {
    const [page, ward] = [await context.newPage(), team(step)];
    await page.goto(core.personalUrl(ward, site, ward.people[2].id));
    await page.waitForSelector(selectors[0]);
    const times = await page.evaluate(timeTaps, [selectors, TAPS]);
    const [median, slow, worst] = [0.5, 0.95, 1].map((share) => times[Math.ceil(share * TAPS) - 1]);
    console.log(
      `Tap in ${step}: median ${median.toFixed(0)} ms, 95% ${slow.toFixed(0)} ms, worst ${worst.toFixed(0)} ms`,
    );
    isMet &&= slow <= MOST_MS;
    await page.close();
  }

  const sizes = [...loaded].map((path) => [path, gzipSync(file(`../dist${path}`)).length / 1000]);
  for (const [path, size] of sizes.filter(([, size]) => size > 5))
    console.log(`${size.toFixed(0).padStart(5)} KB ${path}`);
  const total = sizes.reduce((sum, [, size]) => sum + size, 0);
  console.log(`${total.toFixed(0).padStart(5)} KB gzipped in all, in ${sizes.length} files`);
  if (!isMet || total > MOST_KB) {
    console.error(`The targets are ${MOST_MS} ms for 95% of taps and ${MOST_KB} KB.`);
    process.exitCode = 1;
  }
} finally {
  await browser.close();
  await server.close();
}
