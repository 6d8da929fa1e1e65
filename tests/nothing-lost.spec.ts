// What only a browser shows of it. The rest is in `crates/app/tests`.
import type { Page } from "@playwright/test";
import { cell, expect, goToStep, openTool, test } from "./support/index.ts";
import { button, enter, expectRow, messages, savedWard, setUpPage, typeAt } from "./support/planner.ts";
import { openTeam, smallTeam } from "./support/round.ts";

/** On Wednesday 10 February. Ann works the Mondays and Bo the first Tuesday, so Wednesdays and Fridays are open. */
async function running(page: Page) {
  const team = smallTeam();
  for (const day of [0, 7, 14, 21]) team.people[0]?.proposal.splice(day, 1, "D");
  team.people[1]?.proposal.splice(1, 1, "D");
  await openTeam(page, team);
  await page.clock.setSystemTime("2027-02-10T09:00:00Z");
  await goToStep(page, "Publish");
}

test("a tool leaves the worked days alone, and the planner can still correct one", async ({ page }) => {
  await running(page);
  await openTool(page, "Open shifts");
  await expect(page.getByText("So do the days before today.")).toBeVisible();
  await expect(page.getByText("6 shifts to fill")).toBeVisible();
  await button(page, "Hand out the open shifts").click();
  await button(page, "Accept").click();
  await expect(messages(page)).toContainText("The roster is updated");
  const rows = (await savedWard(page)).people.map(({ roster, proposal }) => roster ?? proposal);
  expect(rows.map((row) => row.slice(0, 9).join(""))).toEqual(["DD", "D", ""]);
  expect(rows.filter((row) => row[9] === "D")).toHaveLength(1);
  await typeAt(page, 2, 2, "d");
  await expectRow(page, 2, 0, "..D");
});

test("looking at Set up changes nothing", async ({ page }) => {
  await running(page);
  await typeAt(page, 2, 11, "d");
  await expect(page.getByText("Must be told")).toBeVisible();
  const before = await savedWard(page);
  await goToStep(page, "Set up");
  await expect(page.getByRole("navigation", { name: "Periods" })).toContainText("Running");
  expect(await savedWard(page)).toEqual(before);
  await setUpPage(page, "Rules");
  await button(page, "Back to Publish").click();
  await expect(page.getByText("Must be told")).toBeVisible();
  expect(await savedWard(page)).toEqual(before);
});

test("a name typed over another is asked about", async ({ page }) => {
  await openTeam(page);
  await goToStep(page, "Set up");
  await setUpPage(page, "People");
  await enter(page, "Ann, Name", "Anne");
  await button(page, "The same person").click();
  await enter(page, "Bo, Name", "Zoe");
  await expect(page.getByRole("dialog")).toContainText("Bo becomes Zoe.");
  await button(page, "A new person").click();
  await expect(messages(page)).toContainText("Bo has left the team");
  const people = (await savedWard(page)).people.map(({ name, id }) => [name, id <= 3]);
  expect(Object.fromEntries(people)).toEqual({ Anne: true, Zoe: false, Cy: true });
});

test("what is entered in a person's dialog is saved by Done, once", async ({ page }) => {
  await openTeam(page);
  const tab = (name: string) => page.getByRole("radio", { name }).check();
  await page.getByRole("grid").getByText("Ann").click();
  await tab("Leave");
  await tab("Wishes");
  await enter(page, "Date", "2027-02-20");
  await tab("Leave");
  await enter(page, "First day", "2027-02-02");
  await button(page, "Add the leave").click();
  await enter(page, "First day", "2027-02-08");
  await enter(page, "Last day", "2027-02-09");
  await button(page, "Done").click();
  await expect(cell(page, 0, 8)).toHaveText("AL");
  const [ann] = (await savedWard(page)).people;
  expect(ann?.leave?.map(({ first, last }) => `${first} ${last}`)).toEqual([
    "2027-02-02 2027-02-02",
    "2027-02-08 2027-02-09",
  ]);
  expect(ann?.wishes.map(({ days }) => days)).toEqual([{ on: "2027-02-20" }]);
});

test("fields that are filled in faster than the worker answers all count, and a country's rules are added", async ({
  page,
}) => {
  await page.goto("./");
  await button(page, "Start a team").click();
  await expect(page.getByLabel("Team name")).toBeVisible();
  // Within one task, so that no answer of the worker comes between.
  await page.evaluate(async () => {
    for (const [label, text] of Object.entries({ "Team name": "East", "First day": "2027-03-01", Days: "31" })) {
      const field = [...document.querySelectorAll("label")].find((own) => own.textContent === label)?.control;
      Object.assign(field ?? {}, { value: text });
      for (const event of [new Event("input"), new KeyboardEvent("keydown", { key: "Enter" })]) {
        field?.dispatchEvent(event);
        for (let turn = 0; turn < 20; turn++) await null;
      }
    }
  });
  await expect(page.getByText("Ends on Wed 31 Mar")).toBeVisible();
  await button(page, "Use these rules").click();
  await setUpPage(page, "Rules");
  await expect(page.getByText("At most 6 shifts in a row")).toBeVisible();
  expect(await savedWard(page)).toMatchObject({ name: "East", start: "2027-03-01", days: 31 });
  expect((await savedWard(page)).rules.map(({ id }) => id)).toContain("weekly-rest");
});
