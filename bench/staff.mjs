// The staff page on the built site: what it loads, and how long a tap takes to show.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { preview } from "vite";
import { findChromium } from "../scripts/chromium.mjs";
import { core, sum, table, target } from "./support.mjs";

const MOST_KB = 250;
const MOST_MS = 50;
const TAPS = 60;

const file = (path) => readFileSync(new URL(path, import.meta.url));

/** The example team, with a year of history for its rules to look back on. */
function team(step) {
  const ward = core.exampleTeam("2027-01-11");
  for (const person of ward.people) person.history = Array(13).fill(person.proposal).flat();
  return core.changed({ earlier: [], ward, later: [] }, { all: ["giveSecret", { goTo: step }] }).ward;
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

export default async function () {
  const server = await preview({ preview: { port: 0, host: "127.0.0.1" }, logLevel: "silent" });
  const browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu"] });
  try {
    const site = server.resolvedUrls.local[0];
    const context = await browser.newContext({
      viewport: { width: 360, height: 740 },
      serviceWorkers: "block",
      locale: "fi",
    });
    const loaded = new Set();
    context.on("request", (request) => loaded.add(new URL(request.url()).pathname.replace(/\/$/, "/index.html")));

    const taps = {
      proposals: [1, 2, 22, 23].map((place) => `button.staff-day:nth-of-type(${place})`),
      adjust: [".staff-gain + button", ".staff-move ~ .icon"],
    };
    const row = table("A tap in", "Median ms", "95%", "Worst");
    for (const [step, selectors] of Object.entries(taps)) {
      const [page, ward] = [await context.newPage(), team(step)];
      await page.goto(core.personalUrl(ward, site, ward.people[2].id));
      await page.waitForSelector(selectors[0]);
      const times = await page.evaluate(timeTaps, [selectors, TAPS]);
      const [median, slow, worst] = [0.5, 0.95, 1].map((share) => times[Math.ceil(share * TAPS) - 1]);
      row(step, ...[median, slow, worst].map(Math.round));
      if (slow > MOST_MS) target(`95% of taps take at most ${MOST_MS} ms`, false);
      await page.close();
    }

    const sizes = [...loaded].map((path) => [path, gzipSync(file(`../dist${path}`)).length / 1000]);
    const size = table("File, in Finnish", "KB gzipped");
    for (const [path, kilobytes] of sizes) size(path, kilobytes.toFixed(1));
    const total = sum(sizes.map(([, kilobytes]) => kilobytes));
    target(`${total.toFixed(0)} KB in all; at most ${MOST_KB}`, total <= MOST_KB);
  } finally {
    await browser.close();
    await server.close();
  }
}
