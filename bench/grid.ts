// Times the planner's page in Chromium: `npm run bench -- grid`. Each figure runs from the input to the next frame.
import type { Page } from "@playwright/test";
import { caseFiles, importWithCli, openWardFile } from "../tests/support/cases.ts";
import { cell, goToStep, test } from "../tests/support/index.ts";

const [FRAMES, KEYS] = [200, 30];

function summary(times: number[]): string {
  const at = (share: number) => times.toSorted((a, b) => a - b)[Math.floor(share * (times.length - 1))]?.toFixed(0);
  return `median ${at(0.5)} ms, 95th percentile ${at(0.95)} ms`;
}

/** The time between frames while the grid scrolls 40 pixels a frame along its longer side. */
const scrolling = (page: Page) =>
  page.getByRole("grid").evaluate(async (grid, turns) => {
    const side = grid.scrollHeight > grid.scrollWidth ? "scrollTop" : "scrollLeft";
    const frames = [];
    for (let frame = 0, last = await new Promise(requestAnimationFrame); frame < turns; frame++) {
      grid[side] += 40;
      const now = await new Promise(requestAnimationFrame);
      frames.push(now - last);
      last = now;
    }
    grid[side] = 0;
    return frames;
  }, FRAMES);

/** The times until a typed code shows in its cell, and until the person's figures follow. */
const typing = (page: Page) =>
  page.getByRole("grid").evaluate(async (grid, turns) => {
    const times = { cell: [] as number[], figures: [] as number[] };
    const text = (selector: string) => grid.querySelector(selector)?.textContent;
    for (let turn = 0; turn < turns; turn++) {
      const [entry, hours, start] = [text("#cell-0-0"), text(".grid-body .figure"), performance.now()];
      const shown = async (selector: string, was: unknown) => {
        while (text(selector) === was) await new Promise(requestAnimationFrame);
        return performance.now() - start;
      };
      for (const key of [entry ? "Delete" : "d", "Home"]) grid.dispatchEvent(new KeyboardEvent("keydown", { key }));
      times.cell.push(await shown("#cell-0-0", entry));
      times.figures.push(await shown(".grid-body .figure", hours));
      await new Promise((resolve) => setTimeout(resolve, 150));
    }
    return times;
  }, KEYS);

/** From the press of the button to the result's figures on screen. */
const finishing = (page: Page) =>
  page.evaluate(async () => {
    const find = (text: string) =>
      [...document.querySelectorAll("button")].find((button) => button.textContent === text);
    const times = [];
    for (let turn = 0; turn < 7; turn++) {
      await new Promise((resolve) => setTimeout(resolve, 700));
      const start = performance.now();
      find("Finish the roster")?.click();
      while (!find("Discard")) await new Promise(requestAnimationFrame);
      times.push(performance.now() - start);
      find("Discard")?.click();
    }
    return times;
  });

/** Processor time of the page's own thread, which other load on the machine hardly moves. */
async function withThreadTime<Result>(page: Page, turns: number, run: (page: Page) => Promise<Result>) {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Performance.enable", { timeDomain: "threadTicks" });
  const seconds = async () =>
    (await devtools.send("Performance.getMetrics")).metrics.find(({ name }) => name === "ThreadTime")?.value ?? NaN;
  const before = await seconds();
  const result = await run(page);
  return [result, `${((1000 * ((await seconds()) - before)) / turns).toFixed(1)} ms of the page's thread`] as const;
}

for (const [people, days] of [
  [73, 28],
  [730, 28],
  [150, 364],
] as const) {
  test(`${people} people by ${days} days`, async ({ page }) => {
    await openWardFile(page, importWithCli(caseFiles(people, days)));
    await goToStep(page, "Proposals");
    const [frames, frameWork] = await withThreadTime(page, FRAMES, scrolling);
    console.log(`  frame while scrolling: ${summary(frames)}; ${frameWork}`);
    await cell(page, 0, 0).click();
    const [times, keyWork] = await withThreadTime(page, KEYS, typing);
    console.log(`  key to cell: ${summary(times.cell)}\n  key to figures: ${summary(times.figures)}; ${keyWork}`);
    if (people > 100) return;
    await goToStep(page, "Finish");
    console.log(`  Finish to result: ${summary(await finishing(page))}`);
  });
}
