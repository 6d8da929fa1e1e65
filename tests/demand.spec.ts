import { cell, expect, expectAccessible, goToStep, openFiles, openTool, test } from "./support/index.ts";
import { button, choose, enter, savedWard, setUpPage, typeAt } from "./support/planner.ts";

const TEAM = {
  "shifts.csv": "code,name,start,end\nA,Early,07:00,15:00\nB,Middle,11:00,19:00\nC,Call,19:00,07:00\n",
  "staff.csv": "name,skills,group\nAda,senior,Red\nBen,,Red\nCleo,senior,\nDov,,\nEsme,,\nFinn,,\n",
  "demand.csv": `shift,${[1, 2, 3, 4, 5, 6, 7].map((day) => `2027-03-0${day}`)}\nC,1,1,1,1,1,1,1\n`,
};

test("demand by time of day, stand-by, a pairing, a count and a group's wish are set up, shown and planned", async ({
  page,
}) => {
  await page.goto("./");
  await openFiles(page, TEAM);
  const dialog = page.getByRole("dialog");
  await dialog.getByRole("button", { name: "Import", exact: true }).click();
  await setUpPage(page, "Shifts");
  await button(page, "More about Call").click();
  await dialog.getByLabel("This is stand-by").check();
  await expectAccessible(page);
  await button(dialog, "Save").click();
  await enter(page, "New, Code", "B+C");
  await expect(page.getByText("B and C on one day")).toBeVisible();

  await setUpPage(page, "Demand");
  for (const [from, until, need] of [
    ["07:00", "11:00", "1"],
    ["11:00", "19:00", "1-2-3"],
  ] as const) {
    await button(page, /^Times of day/).click();
    await enter(dialog, "From", from);
    await enter(dialog, "Until", until);
    await button(dialog, "Add").click();
    await enter(page, `${from}–${until}, Mon`, need);
    await button(page, `Copy Monday's ${from}–${until} to the whole week`).click();
  }
  await button(page, /^Times of day/).click();
  await dialog.getByText("On shifts").click();
  await dialog.getByLabel("Early").check();
  await dialog.getByLabel("With the skill").fill("senior");
  await expectAccessible(page);
  await button(dialog, "Add").click();
  for (const day of ["Sat", "Sun"]) await enter(page, `Early: senior, ${day}`, "");

  await setUpPage(page, "Rules");
  await button(page, "Add a pairing").click();
  await choose(dialog, "Kind of pairing", "Always on the same shifts");
  for (const name of ["Dov", "Esme"]) await dialog.getByLabel(name).check();
  await expectAccessible(page);
  await button(dialog, "Save").click();
  await button(page, "Add a group's wish").click();
  await choose(dialog, "For", "Red");
  await choose(dialog, "What", "Call");
  await choose(dialog, "How much", "Strong");
  await choose(dialog, "When", "Every day");
  await button(dialog, "Add the wish").click();
  await button(page, "Add a rule").click();
  await choose(dialog, "Kind of rule", "Hours, shifts or chosen days in a stretch");
  await choose(dialog, "Count", "Days");
  await choose(dialog, "On", "Chosen weekdays");
  await enter(dialog, "At most", "1");
  await button(dialog, "Save").click();
  await expect(page.getByText("At most 1 shift on a Saturday or a Sunday in a calendar week")).toBeVisible();
  await expectAccessible(page);

  await goToStep(page, "Proposals");
  await typeAt(page, 3, 0, "a");
  await expect(cell(page, 3, 0)).toHaveAccessibleName(/breaks a rule/);
  await typeAt(page, 4, 0, "a");
  await expect(cell(page, 3, 0)).toHaveAccessibleName("A");
  await expect(page.getByRole("row", { name: /Through the day/ }).locator("svg")).toHaveCount(7);
  await expectAccessible(page);

  await goToStep(page, "Finish");
  await openTool(page, "Fill the rest");
  await button(page, "Fill the roster").click();
  await expect(page.getByRole("status").filter({ hasText: "Open places" })).toContainText(/Open places\d+ → 0/, {
    timeout: 30_000,
  });
  await button(page, "Accept").click();
  await expect(button(page, "Accept")).toBeHidden();
  const [ada, ben, cleo, dov, esme] = (await savedWard(page)).people.map(({ roster, proposal }) => roster ?? proposal);
  expect(dov).toEqual(esme);
  expect([ada, ben].flat().join()).not.toContain("C");
  expect([0, 1, 2, 3, 4].every((day) => [ada?.[day], cleo?.[day]].includes("A"))).toBe(true);
});
