import type { Page } from "@playwright/test";
import { expect, expectAccessible, openExample, openTool, test } from "./support/index.ts";

const row = (page: Page, name: string) => page.getByRole("grid").getByRole("row").filter({ hasText: name });

/** The codes in a person's row, a day each. */
const entries = (page: Page, name: string) => row(page, name).locator("[id^=cell-]").allTextContents();

test("it fills in for someone who sent no proposal and leaves the others alone", async ({ page }) => {
  await openExample(page);
  const other = () => page.locator("[id^=cell-0-]").allTextContents();
  const [before, otherBefore] = [await entries(page, "Wim Peeters"), await other()];
  await openTool(page, "Fill the rest");
  await page.getByLabel("What may change").selectOption("Only people without a proposal");
  await page.getByRole("button", { name: "Fill the roster" }).click();

  await page.getByText("Advanced: what this roster gives up").click();
  await expect(page.getByRole("table", { name: "Penalty points by rule" })).toContainText("Open shifts");
  await page.getByText("Who works what").click();
  await expect(page.getByRole("table", { name: "Who works what" })).toContainText("Wim Peeters");
  await page.getByText(/^Still open/).click();
  await expect(page.getByText(/^Of the team: /).first()).toBeVisible();
  await expectAccessible(page);

  await page.getByRole("button", { name: "Accept" }).click();
  await expect(page.getByText("The roster is updated.")).toBeVisible();
  const added = (await entries(page, "Wim Peeters")).filter((code, day) => code !== before[day]);
  expect(added.length).toBeGreaterThan(8);
  expect(await other()).toEqual(otherBefore);
});

test("it plans the whole roster in several workers, and Stop keeps the best", async ({ page }) => {
  await page.addInitScript(() => Object.defineProperty(navigator, "hardwareConcurrency", { value: 3 }));
  await openExample(page);
  const [before, idle] = [await entries(page, "Wim Peeters"), page.workers().length];
  await openTool(page, "Fill the rest");
  await page.getByLabel("Keep the shifts that are there").uncheck();
  await page.getByText("No limit").click();
  await page.getByRole("button", { name: "Fill the roster" }).click();

  await expect(page.getByText("Best so far: 0 open places")).toBeVisible({ timeout: 30_000 });
  expect(page.workers().length).toBeGreaterThanOrEqual(idle + 3);
  await page.getByRole("button", { name: "Stop" }).click();
  await expect(page.getByRole("status").filter({ hasText: "Open places" })).toContainText(/Open places\d+ → 0/);
  await expect.poll(() => entries(page, "Wim Peeters")).not.toEqual(before);

  await page.getByRole("button", { name: "Discard" }).click();
  await expect.poll(() => entries(page, "Wim Peeters")).toEqual(before);
});

test("a weight that the planner changes is used and stored", async ({ page }) => {
  await openExample(page);
  await openTool(page, "Fill the rest");
  await page.getByText("Advanced").click();
  await page.getByLabel("An open shift").fill("100000");
  await page.getByLabel("What may change").focus();
  await page.getByLabel("What may change").selectOption("Only people without a proposal");
  await page.getByRole("button", { name: "Fill the roster" }).click();
  await page.getByText("Advanced: what this roster gives up").click();
  const costs = page.getByRole("table", { name: "Penalty points by rule" });
  await expect(costs.getByRole("row", { name: "Open shifts" })).toHaveText(/\d00000$/, { timeout: 30_000 });

  await page.reload();
  await openTool(page, "Fill the rest");
  await page.getByText("Advanced").click();
  await expect(page.getByLabel("An open shift")).toHaveValue("100000");
});
