import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { caseFiles, importWithCli } from "./support/cases.ts";
import {
  cell,
  cli,
  downloaded,
  expect,
  expectAccessible,
  goToStep,
  openExample,
  openFiles,
  test,
} from "./support/index.ts";
import { button, enter, savedWard } from "./support/planner.ts";

const openPlaces = async (page: Page) =>
  Number.parseInt(
    await page
      .locator(".toolbar")
      .getByText(/open place/)
      .innerText(),
    10,
  );

async function finish(page: Page) {
  await goToStep(page, "Finish");
  await button(page, "Finish the roster").click();
  await expect(page.getByRole("grid", { name: "Roster, preview" })).toBeVisible();
}

async function swapsOnly(page: Page) {
  await goToStep(page, "Finish");
  await page.getByLabel("Plan the people who sent nothing").uncheck();
  await page.getByLabel("Hours").selectOption({ label: "Swap only shifts of equal length" });
}

test("73 people from three CSV files are finished as the command line finishes them", async ({ page }) => {
  const files = caseFiles(73, 28);
  await page.goto("./");
  await openFiles(page, files);
  await button(page, "Import").click();
  await goToStep(page, "Proposals");
  await expect(cell(page, 1, 0)).toHaveText("D");
  await cell(page, 1, 0).click();
  await page.keyboard.type("e");
  await page.keyboard.press("Delete");
  await finish(page);
  await button(page, "Accept").click();
  await button(page, "Download").click();
  const roster = await downloaded(page, () => page.getByRole("menuitem", { name: /CSV/ }).first().click());

  const proposals = files["proposals.csv"].replace("Person 2,D,D,", "Person 2,E,,");
  expect(proposals).not.toBe(files["proposals.csv"]);
  const expected = test.info().outputPath("roster.csv");
  cli(
    "finish",
    importWithCli({ ...files, "proposals.csv": proposals }),
    "--method",
    "gentle",
    "--hours",
    "as-needed",
    "-o",
    expected,
  );
  expect(readFileSync(expected, "utf8")).not.toContain(proposals);
  expect(String(roster.body)).toBe(readFileSync(expected, "utf8"));
});

test("the result is a preview until it is accepted, and the methods can be compared", async ({ page }) => {
  await openExample(page);
  const before = await openPlaces(page);
  await swapsOnly(page);
  await finish(page);
  expect(await openPlaces(page)).toBeLessThan(before / 2);
  await expect(page.getByRole("img", { name: "Kept and score by person" })).toBeVisible();
  await cell(page, 0, 0).click();
  await page.keyboard.type("n");
  await expect(page.getByText("Accept or discard it before you edit")).toBeVisible();
  await button(page, "Discard").click();
  await expect.poll(() => openPlaces(page)).toBe(before);

  await button(page, "Finish the roster").click();
  const best = page.getByRole("radio", { name: /Fewest changes.*changed days/ });
  await best.check();
  const figures = (await best.locator("..").innerText()).match(/\d+(?= open| changed)/g);
  const [open, changed] = figures?.map(Number) ?? [];
  await expect(page.locator(".grid .changed")).toHaveCount(changed ?? -1);
  await page.getByText("If people kept more or less").click();
  await page.getByText("Advanced").click();
  await expect(button(page, /^Keep 80%/)).toHaveAccessibleName(new RegExp(`open places?, ${changed} changed days`));
  await expectAccessible(page);

  await button(page, /^Keep 95%/).click();
  await expect(page.getByLabel("Everyone keeps at least")).toHaveValue("95");
  await expect.poll(() => openPlaces(page)).toBeGreaterThan(open ?? 0);
  await enter(page, "Everyone keeps at least", "80");
  await expect(page.locator(".grid .changed")).toHaveCount(changed ?? -1);
  await button(page, "Accept").click();
  await expect(button(page, "Go on to Publish")).toBeVisible();
  expect(await openPlaces(page)).toBe(open);
  await button(page, "Undo").click();
  await expect.poll(() => openPlaces(page)).toBe(before);
});

test("by keyboard, a swap is stepped to, refused or pinned, and then left out", async ({ page }) => {
  await openExample(page);
  const before = await openPlaces(page);
  await swapsOnly(page);
  await finish(page);
  await expect(button(page, "Accept")).toBeFocused();
  // Its first swap fills a gap on its own.
  await page.getByRole("radio", { name: /Lowest score first.*changed days/ }).check();
  async function firstSwap(action: string) {
    await expect(button(page, "Accept")).toBeEnabled();
    await button(page, "Next swap").press("Enter");
    await expect(page.locator(".stepper")).toContainText(/Swap 1 of.*moves from/);
    await expect.poll(() => openPlaces(page)).toBe(before - 1);
    const place = async (selector: string) =>
      (await page.locator(selector).getAttribute("id"))?.split("-").slice(1).map(Number);
    const ringed = page.locator(".ringed");
    const [person = 0, day = 0] =
      (await place(action === "Refuse" ? ".ringed:has(.shift)" : ".ringed:not([aria-label*='was off'])")) ?? [];
    const code = await cell(page, person, day).innerText();
    await button(page, action).press("Enter");
    await expect(ringed).toHaveCount(0);
    return { person, day, code };
  }
  const refused = await firstSwap("Refuse");
  await expect(page.getByText("Refused (1)")).toBeVisible();
  const pinned = await firstSwap("Pin their shift");
  await expect(button(page, "Accept")).toBeEnabled();
  await button(page, "Accept").press("Enter");
  await expect(button(page, "Go on to Publish")).toBeVisible();

  const { people } = await savedWard(page);
  const entry = ({ person, day }: typeof refused) => (people[person]?.roster ?? people[person]?.proposal)?.[day];
  expect(entry(refused)).not.toBe(refused.code);
  expect(entry(pinned)).toBe(people[pinned.person]?.proposal[pinned.day]);
  expect(people[pinned.person]?.pins).toHaveLength(1);
});
