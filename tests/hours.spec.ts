import { readFileSync } from "node:fs";
import { cell, expect, expectAccessible, goToStep, openExample, openFiles, test } from "./support/index.ts";
import {
  button,
  choose,
  EMPTY_ROW,
  enter,
  expectRow,
  pasteCells,
  savedWard,
  setUpPage,
  typeAt,
} from "./support/planner.ts";

const hoursOf = (page, row) => page.locator(`[data-hours-of="${row}"]`);
const line = (page, name) => page.getByRole("dialog").getByRole("row", { name }).getByRole("cell");

test("leave and a new contract are entered once, add up line by line, and are there in the next period", async ({
  page,
}) => {
  await openExample(page);
  await cell(page, EMPTY_ROW, -1).click();
  await enter(page, "Hours a week", "40");
  await page.getByText("Other hours from a date").click();
  await enter(page, "Changes on", "2027-02-22");
  await enter(page, "To hours a week", "30");
  await button(page, "Add the change").click();
  await page.getByRole("radio", { name: "Leave" }).check();
  await enter(page, "First day", "2027-02-22");
  await enter(page, "Last day", "2027-03-03");
  await button(page, "Add the leave").click();
  await enter(page, "First day", "2027-02-02");
  await enter(page, "Last day", "2027-02-02");
  await page.getByLabel("Half days").check();
  await button(page, "Add the leave").click();
  await expect(button(page, /^Remove Leave/)).toHaveCount(2);
  await expectAccessible(page);
  await button(page, "Done").click();

  await expect(hoursOf(page, EMPTY_ROW)).toHaveText("34/150");
  await expect(cell(page, EMPTY_ROW, 1)).toHaveAccessibleName(/half a day of leave/);
  await hoursOf(page, EMPTY_ROW).click();
  await expect(line(page, /Mon 22 Feb to Sun 28 Feb.*one contract week at most/)).toHaveText("30 h");
  await expect(line(page, /^40 h a week/)).toHaveText("120 h");
  await expect(line(page, /^Difference/)).toHaveText("−116 h");
  await expectAccessible(page);
  await button(page, "Done").click();

  await goToStep(page, "Publish");
  await button(page, "Start the next period").click();
  await goToStep(page, "Proposals");
  await expectRow(page, EMPTY_ROW, 0, "LLL.");
  await expect(hoursOf(page, EMPTY_ROW)).toHaveText("18/120");
});

test("illness typed over the roster counts as the shifts that it replaces", async ({ page }) => {
  await openExample(page);
  await goToStep(page, "Set up");
  await setUpPage(page, "Shifts");
  await pasteCells(page, "New, Code", [["K", "Sick"]]);
  await goToStep(page, "Publish");
  await typeAt(page, EMPTY_ROW, 0, "DD");
  await expect(hoursOf(page, EMPTY_ROW)).toHaveText("16/64");
  await typeAt(page, EMPTY_ROW, 0, "KKKK");
  await expectRow(page, EMPTY_ROW, 0, "KKKK");
  await hoursOf(page, EMPTY_ROW).click();
  await expect(line(page, /^Sick.*The hours that were rostered/)).toHaveText("16 h");
});

test("a new team is offered its country's rules, and takes its own week", async ({ newDevice, site }) => {
  const page = await newDevice({ timezoneId: "Europe/Stockholm" });
  await page.goto(site.url);
  await button(page, "Start a team").click();
  await expect(page.getByText(/these fit: Sweden/)).toBeVisible();
  await expectAccessible(page);
  await choose(page, "The week starts on", "Sun");
  await button(page, "Use these rules").click();
  await expect(page.getByText(/these fit/)).toBeHidden();
  const { timeZone, weekStart, rules } = await savedWard(page);
  const rest = rules.find(({ id }) => id === "weekly-rest");
  expect([timeZone, weekStart, rest.kind.weeklyRest.minutes]).toEqual(["Europe/Stockholm", "sun", 36 * 60]);
});

test("an earlier preset stays until the planner has seen the differences and takes the new one", async ({ page }) => {
  const file = JSON.parse(readFileSync("crates/links/tests/samples/ward-2.json", "utf8"));
  [[, file.ward.rules]] = JSON.parse(readFileSync("crates/core/src/rules/tests/earlier-presets.json", "utf8"));
  await page.goto("./");
  await openFiles(page, { "ward.json": JSON.stringify(file) });
  await goToStep(page, "Set up");
  await setUpPage(page, "Rules");
  await page.getByText("What differs (4)").click();
  await expect(page.getByText("In place of: An unbroken rest of 35 h within 7 days of starting work")).toBeVisible();
  await expectAccessible(page);
  expect((await savedWard(page)).rules).toEqual(
    file.ward.rules.map((rule) => expect.objectContaining({ id: rule.id })),
  );
  await button(page, "Use the corrected rules").click();
  await expect(button(page, /or 59 h within 14 days/)).toBeVisible();
  await expect(page.getByText("have been corrected")).toBeHidden();
});

test("a Finnish team is offered the Working Time Act", async ({ newDevice, site }) => {
  const page = await newDevice({ timezoneId: "Europe/Helsinki" });
  await page.goto(site.url);
  await button(page, "Start a team").click();
  await expect(page.getByText(/these fit: Finland. From the Working Time Act, for period-based work/)).toBeVisible();
  await button(page, "Use these rules").click();
  await setUpPage(page, "Rules");
  await expect(button(page, /128 h in each period of 3 calendar weeks/)).toBeVisible();
});

test("a Dutch team turns on 12-hour nights and can change their limits", async ({ newDevice, site }) => {
  const page = await newDevice({ timezoneId: "Europe/Amsterdam" });
  await page.goto(site.url);
  await button(page, "Start a team").click();
  await button(page, "Use these rules").click();
  await setUpPage(page, "Rules");
  await expect(button(page, /At most 10 h in one night/)).toBeVisible();
  await button(page, "Ready-made sets").click();
  await page.getByRole("menuitem", { name: "Netherlands, 12-hour nights" }).click();
  await button(page, "Add to my rules").click();
  await expect(button(page, /At most 10 h in one night/)).toBeHidden();
  await button(page, /At most 5 nights of more than 10 h in 2 weeks/).click();
  await enter(page.getByRole("dialog"), "Longer than", "11");
  await expectAccessible(page);
  await button(page.getByRole("dialog"), "Save").click();
  await expect(button(page, /At most 5 nights of more than 11 h in 2 weeks/)).toBeVisible();
});
