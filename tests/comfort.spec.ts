import { readFileSync } from "node:fs";
import { expect, expectAccessible, goToStep, openExample, openFiles, test } from "./support/index.ts";
import { button, enter, savedWard, typeAt } from "./support/planner.ts";

test("one button plans those who sent nothing, says what it did to people, and offers remedies", async ({ page }) => {
  await openExample(page);
  const silent = (await savedWard(page)).people.findIndex(({ proposal }) => proposal.every((code) => code === ""));
  await goToStep(page, "Finish");
  await button(page, "Finish the roster").click();
  await expect(page.getByRole("radio", { name: /Least harm Recommended.*discomfort/ })).toBeChecked();
  await expect(page.getByText("did not send a proposal, so their shifts were planned")).toBeVisible();
  await expect(page.locator(".toolbar").last()).toContainText(/(?<!\d)0 open places/);
  await expect(page.getByRole("status").filter({ hasText: "Discomforts" })).toContainText("Unmet wishes");
  await page.getByText("Fair shares over twelve months").click();
  await expect(page.locator(".ledger-line")).toHaveCount(24);
  await expectAccessible(page);

  await enter(page, "Everyone keeps at least", "96");
  await expect(page.locator(".toolbar .tone-danger")).toContainText("open place");
  await page.getByRole("radio", { name: /^Let \d+ people keep less than 96%\s*0 open/ }).check({ timeout: 60_000 });
  await expect(page.getByRole("radio", { name: /^Get outside cover for \d+ shifts\s*0 open/ })).toBeVisible({
    timeout: 60_000,
  });
  await expect(page.locator(".toolbar").last()).toContainText(/(?<!\d)0 open places/);
  await expectAccessible(page);
  await button(page, "Accept").click();
  await expect(button(page, "Go on to Publish")).toBeVisible();
  const accepted = await savedWard(page);
  expect(accepted.people[silent]?.roster?.filter(Boolean).length).toBeGreaterThan(5);
  expect(accepted.finish.keep).toBe(96);
  await expect(page.locator(".toolbar").last()).toContainText(/(?<!\d)0 open places/);
});

test("one typed shift is topped up, and with equal swaps only the broken contract is shown before Accept", async ({
  page,
}) => {
  await openExample(page);
  const silent = (await savedWard(page)).people.findIndex(({ proposal }) => proposal.every((code) => code === ""));
  await typeAt(page, silent, 1, "d");
  await goToStep(page, "Finish");
  await button(page, "Finish the roster").click();
  await expect(page.locator(".toolbar").last()).toContainText(/(?<!\d)0 open places/);
  await expect(button(page, "Accept")).toBeEnabled();
  await expect(page.getByText("still broken")).toBeHidden();
  await page.getByLabel("Hours").selectOption({ label: "Swap only shifts of equal length" });
  await expect(page.getByText("1 rule is still broken")).toBeVisible();
  await expect(page.getByRole("radio", { name: /^Use unequal, extra and dropped shifts/ })).toBeVisible({
    timeout: 60_000,
  });
});

test("a team from before comfort is offered it, and nothing changes unasked", async ({ page }) => {
  await page.goto("./");
  await openFiles(page, { "ward.json": readFileSync("crates/links/tests/samples/ward-1.json", "utf8") });
  await goToStep(page, "Finish");
  expect((await savedWard(page)).comfort ?? undefined).toBeUndefined();
  await button(page, "Avoid them from now on").click();
  await goToStep(page, "Set up");
  await page.getByText("Rules", { exact: true }).click();
  await page.getByLabel("Lone nights").selectOption({ label: "We do not mind" });
  await expectAccessible(page);
  expect((await savedWard(page)).comfort).toMatchObject({ halfWeekend: "avoid", loneNight: "ignore" });
});
