import { cell, expect, expectAccessible, goToStep, openExample, PHONE, test } from "./support/index.ts";
import {
  button,
  choose,
  EMPTY_ROW,
  enter,
  expectRow,
  messages,
  pasteCells,
  savedWard,
  setUpPage,
  typeAt,
} from "./support/planner.ts";

const NAMES = ["=1+1", "<b>x</b>", "O'Neill, Pat", "李 娜", "Sam", "Sam", '<img src="x" onerror="alert(1)">'];

test("a team is set up from nothing, and odd names stay text", async ({ page }) => {
  await page.goto("./");
  await expect(button(page, "Start a team")).toBeVisible();
  await expectAccessible(page);
  await button(page, "Start a team").click();
  await enter(page, "Team name", "<i>East</i>");
  await enter(page, "First day", "2027-03-22");
  await enter(page, "Days", "14");
  await enter(page, "Date of a holiday", "2027-03-29");
  await button(page, "Add holiday").click();
  await page.getByRole("navigation", { name: "Steps" }).getByText("Proposals").click();
  await expect(messages(page)).toContainText("it has no shifts yet");
  await expectAccessible(page);

  await button(page, "Next: Shifts").click();
  await button(page, /^Day, evening and night/).click();
  await expect(page.getByLabel("Night, Code")).toBeVisible();
  await enter(page, "New, Code", "D");
  await expect(messages(page)).toContainText("its code is empty or used twice");
  await pasteCells(page, "New, Code", [["DL", "Long day", "9", "5 pm"]]);
  await expect(page.getByLabel("Long day, Ends")).toHaveValue("17:00");
  await expectAccessible(page);
  await button(page, "More about Long day").click();
  await button(page, "Add a skill").click();
  await enter(page, "Skill", "Senior");
  await expectAccessible(page);
  await button(page, "Save").click();
  await expect(page.getByText("at least 1 Senior")).toBeVisible();

  await button(page, "Next: Demand").click();
  await enter(page, "Day, Mon", "2-3");
  await button(page, "Copy Monday's Day to the whole week").click();
  await enter(page, "Day, Holidays", "1");
  await enter(page, "Night, Tue", "5-2");
  await expect(messages(page)).toContainText('"5-2" is not a number of people');
  await expect(page.getByLabel("Night, Tue")).toHaveValue("0");
  await enter(page, "People needed", "9");
  await button(page, "Add exception").click();
  await expectAccessible(page);

  await button(page, "Next: People").click();
  await pasteCells(
    page,
    "New, Name",
    NAMES.map((name) => [name, "36:30"]),
  );
  await expect(page.getByText("need 9 on Mon 22 Mar, but only 7 can work then")).toBeVisible();
  await expectAccessible(page);

  await setUpPage(page, "Advanced");
  await choose(page, "Weekend starts on", "Friday");
  await goToStep(page, "Proposals");
  await expect(page.getByRole("rowheader").locator(".name-text")).toContainText(NAMES);
  await expect(page.locator("#app :is(b, i, img[src=x])")).toHaveCount(0);
  await expect(cell(page, NAMES.length, 1)).toHaveAccessibleName(/^0 of 2–3, 2 short/);
  await expect(cell(page, NAMES.length, 7)).toHaveAccessibleName(/^0 of 1, 1 short/);
  // "D" could still become "DL". The night of 27 March is an hour short.
  await typeAt(page, 5, 0, "dld ");
  await expect(cell(page, 5, 0)).toHaveText("DL");
  await expect(cell(page, 5, 1)).toHaveText("D");
  await typeAt(page, 4, 5, "n");
  await expect(page.getByRole("row", { name: /^Sam/ })).toContainText(["7/73", "16/73"]);
  expect((await savedWard(page)).weekend.from.weekday).toBe("fri");
});

test("a person's contract, skills, wishes and history reach the rules", async ({ page }) => {
  await openExample(page);
  await typeAt(page, EMPTY_ROW, 0, "d n");
  await cell(page, EMPTY_ROW, -1).click();
  const dialog = page.getByRole("dialog");
  await enter(dialog, "Hours a week", "many");
  await expect(dialog).toContainText('"many" is not a number from 0 to 168');
  await enter(dialog, "Hours a week", "4");
  await enter(dialog, "Balance so far", "-2,5");
  await enter(dialog, "Skills", "Senior, IV");
  await enter(dialog, "Employed until", "2027-02-21");
  await dialog.getByLabel("Night", { exact: true }).uncheck();
  await expect(dialog.getByRole("listitem")).toContainText([/3 Feb.*Night/]);
  await expectAccessible(page);

  await dialog.getByLabel("Wishes").check();
  await choose(dialog, "When", "Every Mon");
  await choose(dialog, "What", "Certain hours");
  await enter(dialog, "From", "08:00");
  await button(dialog, "Add the wish").click();
  await expect(dialog).toContainText("Not to work between 08:00 and 21:00 every Mon");
  await expectAccessible(page);

  await dialog.getByLabel("History").check();
  await dialog.getByLabel(/30 Jan/).selectOption("Off");
  await dialog.getByLabel(/31 Jan/).selectOption("E");
  await expect(dialog.getByRole("listitem").first()).toContainText("11 h");
  await expectAccessible(page);
  await button(dialog, "Done").click();
  await expect(cell(page, EMPTY_ROW, 0)).toHaveAccessibleName("D, breaks a rule, wish not granted");
  await expect(cell(page, EMPTY_ROW, 21)).toHaveAccessibleName(/not employed/);
  expect((await savedWard(page)).people[EMPTY_ROW]).toMatchObject({
    contract: { weekly: 240, balance: -150 },
    skills: ["Senior", "IV"],
    allowed: ["D", "E"],
    history: ["", "E"],
  });
});

test("every kind of rule can be added, and a preset copied and changed", async ({ page }) => {
  await openExample(page);
  await goToStep(page, "Set up");
  await setUpPage(page, "Rules");
  const dialog = page.getByRole("dialog");
  const before = (await savedWard(page)).rules.length;
  await button(page, "Add a rule").click();
  const kinds = await dialog.getByLabel("Kind of rule").locator("option").allTextContents();
  await button(dialog, "Cancel").click();
  for (const kind of kinds) {
    await button(page, "Add a rule").click();
    await choose(dialog, "Kind of rule", kind);
    await button(dialog, "Save").click();
    await expect(dialog).toBeHidden();
  }
  const added = (await savedWard(page)).rules.slice(before);
  expect(new Set(added.map((rule) => Object.keys(rule.kind)[0])).size).toBe(kinds.length);

  await button(page, "Ready-made sets").click();
  await page.getByRole("menuitem", { name: "Netherlands From" }).click();
  await button(page, "Replace my rules").click();
  await expect(page.getByText("These rules look further back")).toBeVisible();
  await expectAccessible(page);
  await button(page, /36 nights/).click();
  await enter(dialog, "At least", "300");
  await button(dialog, "Save").click();
  await expect(dialog).toContainText("its minimum is above its maximum");
  await enter(dialog, "At least", "");
  await enter(dialog, "At most", "20");
  await choose(dialog, "Applies to", "Group Red");
  await dialog.getByLabel("Soft").check();
  await expect(dialog.getByRole("status")).toContainText("20 nights");
  await expectAccessible(page);
  await button(dialog, "Save").click();
  const changed = (await savedWard(page)).rules.find((rule) => rule.id === "nights");
  expect(changed).toMatchObject({ who: { group: "Red" }, weight: 5, kind: { total: { max: 20 } } });
});

test("a renamed code follows into rows and rules, and a shift in a rule cannot be removed", async ({ page }) => {
  await openExample(page);
  await typeAt(page, EMPTY_ROW, 0, "ee");
  await goToStep(page, "Set up");
  await setUpPage(page, "Rules");
  await button(page, "Add a rule").click();
  await choose(page, "After", "Chosen shifts…");
  await page.getByLabel("Evening").check();
  await button(page, "Save").click();
  await setUpPage(page, "Shifts");
  await enter(page, "Evening, Code", "A");
  await button(page, "More about Evening").click();
  await button(page, "Remove").click();
  await button(page.getByRole("dialog", { name: "Remove Evening?" }), "Remove").click();
  await expect(page.getByRole("dialog")).toContainText("Take it out of the rule");
  await button(page, "Cancel").click();

  await setUpPage(page, "Advanced");
  await choose(page, "Point system", "Five classes of popularity");
  await enter(page, "Under half", "9");
  await enter(page, "Vetoes", "1");
  await expectAccessible(page);
  await goToStep(page, "Proposals");
  await expectRow(page, EMPTY_ROW, 0, "AA.");
  const ward = await savedWard(page);
  expect(ward.rules.at(-1)?.kind).toMatchObject({ rest: { after: { codes: ["D", "A"] } } });
  expect([ward.points.system, ward.wishLimits.vetoes]).toEqual([{ popularity: { classes: [9, 4, 3, 2, 1] } }, 1]);
});

test("no screen is wider than a phone", async ({ newDevice }) => {
  const page = await newDevice(PHONE);
  const expectNarrow = async () => expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await openExample(page);
  await expectNarrow();
  await goToStep(page, "Finish");
  await button(page, "Finish the roster").click();
  await expect(button(page, "Accept")).toBeVisible();
  await expectNarrow();
  await goToStep(page, "Set up");
  for (const title of ["Team", "Shifts", "Demand", "People", "Rules", "Advanced"]) {
    await setUpPage(page, title);
    await expectNarrow();
  }
});
