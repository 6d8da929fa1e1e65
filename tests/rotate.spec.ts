import type { Page } from "@playwright/test";
import { cell, expect, expectAccessible, openExample, openTool, test } from "./support/index.ts";

async function designExample(page: Page, title: string, adjust?: () => Promise<void>) {
  await openExample(page);
  await openTool(page, "Rotation");
  await page.getByText("Examples", { exact: true }).click();
  await page.getByRole("button", { name: title }).click();
  await expect(page.getByRole("grid")).toContainText("Person A");
  await adjust?.();
  await page.getByRole("button", { name: "Design a rotation" }).click();
}

const cycleTable = (page: Page) => page.getByRole("table", { name: "The cycle" });

test("a rotation is designed, chosen, rolled out and kept", async ({ page }) => {
  await designExample(page, "Short runs and short breaks");
  await expect(cycleTable(page).getByRole("row")).toHaveCount(7, { timeout: 30_000 });
  const first = await cycleTable(page).innerText();
  await page.getByText("Cycle 2").click();
  await expect(cycleTable(page)).not.toHaveText(first, { useInnerText: true });
  await expect(page.getByRole("table", { name: "Shifts worked together" })).toContainText("Person F");
  await expect(page.getByText("Every shift in the period is covered.")).toBeVisible();
  await expectAccessible(page);

  const firstWeek = await cycleTable(page).getByRole("row").nth(1).getByRole("cell").allTextContents();
  await page.getByRole("button", { name: "Accept" }).click();
  await expect(page.getByRole("button", { name: "Go on with the last cycle" })).toBeVisible();
  for (const [day, code] of firstWeek.entries()) {
    if (code !== "Off") await expect(cell(page, 0, day)).toContainText(code);
  }
  await expectAccessible(page);
});

test("rules that clash are named, and the nearest cycle is on offer", async ({ page }) => {
  await designExample(page, "One rule too many");
  await expect(page.getByText("Whoever works on Friday also works that weekend")).toBeVisible({ timeout: 30_000 });
  await expect(page.getByText(/of week \d, .*: 1 short\./)).toBeVisible();
  await expect(page.getByRole("button", { name: "Accept" })).toBeVisible();
  await expectAccessible(page);
});

test("Stop keeps the cycles found so far", async ({ page }) => {
  // With these settings no cycle is proved best, so a second round runs for long enough to be stopped.
  await designExample(page, "Few single days off", async () => {
    await page.getByLabel("Everyone works with everyone").check();
    await page.getByLabel("Cycle").selectOption({ index: 1 });
  });
  await page.getByRole("button", { name: "Look for other cycles" }).click({ timeout: 30_000 });
  await expect(page.getByText(/cycles? so far/)).toBeVisible();
  // A click would first wait for the button to stand still, which the progress above it can put off until the end.
  await page.getByRole("button", { name: "Stop" }).press("Enter");
  await expect(cycleTable(page)).toBeVisible();
});
