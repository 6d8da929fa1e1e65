import { readFileSync } from "node:fs";
import { expect, expectAccessible, goToStep, openExample, openFiles, test } from "./support/index.ts";
import { button, enter, savedWard } from "./support/planner.ts";

test("one button plans those who sent nothing, says what it did to people, and offers extra shifts", async ({
  page,
}) => {
  await openExample(page);
  const silent = (await savedWard(page)).people.findIndex(({ proposal }) => proposal.every((code) => code === ""));
  await goToStep(page, "Finish");
  await button(page, "Finish the roster").click();
  await expect(page.getByRole("radio", { name: /Least harm Recommended.*discomfort/ })).toBeChecked();
  await expect(page.getByText("Sent nothing, and got shifts first")).toBeVisible();
  await expect(page.getByText("Open for lack of a skill")).toBeVisible();
  await expect(page.getByRole("status").filter({ hasText: "Discomforts" })).toContainText("Unmet wishes");
  await page.getByText("Fair shares over twelve months").click();
  await expect(page.locator(".ledger-line")).toHaveCount(24);
  await expectAccessible(page);

  await enter(page, "Everyone keeps at least", "96");
  await button(page, /^Give extra shifts/).click();
  await expect(page.getByLabel("Hours").locator(":checked")).toHaveText("Also add or drop a shift");
  await button(page, "Accept").click();
  await expect(button(page, "Go on to Publish")).toBeVisible();
  expect((await savedWard(page)).people[silent]?.roster?.filter(Boolean).length).toBeGreaterThan(5);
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
