import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { AxeBuilder } from "@axe-core/playwright";
import { type BrowserContext, type BrowserContextOptions, test as base, expect, type Page } from "@playwright/test";
import { type Site, serveSite } from "./site.ts";

export { expect };

export const PHONE: BrowserContextOptions = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };

interface Fixtures {
  site: Site;
  /** Console errors, uncaught errors and requests to other origins. Any that is left fails the test. */
  faults: string[];
  /** A blank page in a browser context of its own, watched like `page`. */
  newDevice(options?: BrowserContextOptions): Promise<Page>;
}

function watch(context: BrowserContext, site: Site, faults: string[]) {
  context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  context.on("weberror", (error) => faults.push(String(error.error())));
  context.on("request", (request) => {
    const url = request.url();
    if (/^(http|ws)/.test(url) && !url.startsWith(site.url)) faults.push(`A request left the site: ${url}`);
  });
}

export const test = base.extend<Fixtures>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  site: async ({}, use) => {
    const site = await serveSite();
    await use(site);
    site.close();
  },
  baseURL: ({ site }, use) => use(site.url),
  faults: [
    async ({ context, site }, use) => {
      const faults: string[] = [];
      watch(context, site, faults);
      await use(faults);
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],
  newDevice: async ({ browser, site, faults }, use) => {
    const contexts: BrowserContext[] = [];
    await use(async (options) => {
      const context = await browser.newContext(options);
      contexts.push(context);
      watch(context, site, faults);
      return context.newPage();
    });
    await Promise.all(contexts.map((context) => context.close()));
  },
});

/** Opens the example team, whose period then starts on Monday 1 February 2027. */
export async function openExample(page: Page) {
  await page.clock.setSystemTime("2027-01-11T09:00:00Z");
  await page.goto("./");
  await page.getByRole("button", { name: "Try the example team" }).click();
  await expect(page.getByRole("grid")).toBeVisible();
}

export async function goToStep(page: Page, step: "Set up" | "Proposals" | "Adjust" | "Finish" | "Publish") {
  const button = page.getByRole("navigation", { name: "Steps" }).getByRole("button", { name: step });
  await button.click();
  await expect(button).toHaveAttribute("aria-current", "step");
}

export async function openTool(page: Page, title: string) {
  await page.getByRole("button", { name: "Tools" }).click();
  await page.getByRole("menuitem", { name: title }).click();
}

/** A cell of the roster, by the person's place in the list and the day of the period, both from zero. */
export const cell = (page: Page, person: number, day: number) => page.locator(`#cell-${person}-${day}`);

/** Gives files to the app as "Open a file" does. */
export async function openFiles(page: Page, files: Record<string, string | Buffer>) {
  const list = Object.entries(files).map(([name, body]) => ({ name, mimeType: "", buffer: Buffer.from(body) }));
  await page.locator("#open-files").setInputFiles(list);
}

export async function downloaded(page: Page, start: () => Promise<unknown>) {
  const [download] = await Promise.all([page.waitForEvent("download"), start()]);
  return { name: download.suggestedFilename(), body: await readFile(await download.path()) };
}

/** The second run of axe takes nearly as long as the first, so it is left to the release check. */
const SCHEMES = process.env.SELFROSTER_RELEASE ? (["dark", "light"] as const) : (["light"] as const);

/** Runs axe on what is on screen. */
export async function expectAccessible(page: Page) {
  for (const colorScheme of SCHEMES) {
    await page.emulateMedia({ colorScheme });
    const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ["violations"] });
    const { violations } = await (colorScheme === "dark" ? axe.withRules("color-contrast") : axe).analyze();
    const found = violations.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
    );
    expect(found.slice(0, 5), colorScheme).toEqual([]);
  }
}

/** Runs the command line, and gives what it prints. */
export function cli(...args: string[]): string {
  // `npm test` has just built it, and `cargo run` would do so again with other features.
  const justBuilt = join(process.env.CARGO_TARGET_DIR ?? "target", "debug", "selfroster");
  const built = process.env.npm_lifecycle_event === "test:web" ? justBuilt : process.env.SELFROSTER;
  const allArgs = built ? args : ["run", "-q", "-p", "selfroster", "--", ...args];
  return execFileSync(built ?? "cargo", allArgs, { encoding: "utf8", stdio: "pipe" });
}
