import type { Page } from "@playwright/test";
import { expect, expectAccessible, openExample, openFiles, openTool, test } from "./support/index.ts";
import { button, choose, enter, savedWard, saveFile, typeAt } from "./support/planner.ts";

const stat = (page: Page, label: string) =>
  page.locator(".stat:visible").filter({ hasText: label }).getByRole("definition");

/** The example team with nothing on its roster but absences, and only its first `people`. */
async function openEmptyTeam(page: Page, people = 24) {
  await openExample(page);
  const file = JSON.parse(String((await saveFile(page)).body));
  file.ward.id = "empty";
  file.ward.people = file.ward.people.slice(0, people);
  for (const person of file.ward.people) {
    person.proposal = person.proposal.map((code: string) => (["D", "E", "N"].includes(code) ? "" : code));
  }
  file.ward.name = "Empty team";
  await openFiles(page, { "empty.json": JSON.stringify(file) });
  await expect(page.locator(".team-menu > button")).toContainText("Empty team");
}

test("the weekends are planned, edited and pinned, and the rest is up next", async ({ page }) => {
  await openEmptyTeam(page);
  await openTool(page, "Weekends first");
  await button(page, "Plan the weekends").click();
  await expect(button(page, "Accept")).toBeVisible({ timeout: 60_000 });
  await expect(stat(page, "Weekend shifts filled")).toHaveText(/^(\d+) \/ \1$/);
  await expect(stat(page, "Half weekends")).toHaveText("0");
  await expect(page.getByRole("table", { name: "Weekends by person" }).getByRole("row")).toHaveCount(25);
  await expectAccessible(page);
  await button(page, "Accept").click();

  const { people } = await savedWard(page);
  const worker = people.findIndex((person) => person.roster?.[5] === "D");
  expect(people.every((person) => !person.roster?.slice(0, 5).includes("D"))).toBe(true);
  await typeAt(page, worker, 5, "");
  await page.keyboard.press("Delete");
  await expect(stat(page, "Half weekends")).toHaveText("1");

  await button(page, "Pin and plan the rest").click();
  await expect(page.getByRole("heading", { name: "Fill the rest" })).toBeVisible();
  expect((await savedWard(page)).people[worker]?.pins).toEqual(expect.arrayContaining(["2027-02-06", "2027-02-07"]));
});

test("too few people leave weekends open, with the reason", async ({ page }) => {
  await openEmptyTeam(page, 6);
  await openTool(page, "Weekends first");
  await button(page, "Plan the weekends").click();
  await page.getByText(/^Still open/).click({ timeout: 60_000 });
  await expect(page.getByText(/^Of the team:/).first()).toBeVisible();
});

test("open shifts follow a new preference, and Stop keeps the best so far", async ({ page }) => {
  await openEmptyTeam(page);
  await openTool(page, "Open shifts");
  await expect(page.getByText(/^\d+ shifts to fill, \d+ open places$/)).toBeVisible();
  await page.getByText("Who comes first").click();
  await button(page, "Add a preference").click();
  const dialog = page.getByRole("dialog");
  await choose(dialog, "For whom", "People on call");
  await enter(dialog, "Counts for", "0");
  await expectAccessible(page);
  await button(dialog, "Save").click();
  await expect(page.getByRole("button", { name: /Any shift is never given/ })).toBeVisible();
  await page.getByText("Advanced").click();
  await choose(page, "Search", "100 times as long");
  await expectAccessible(page);

  await button(page, "Hand out the open shifts").click();
  await expect(page.getByText(/Looking for a better roster/)).toBeVisible();
  await button(page, "Stop").click();
  await expect(page.getByRole("heading", { name: /^\d{3} shifts handed out$/ })).toBeVisible();
  await button(page, "Accept").click();
  const { people } = await savedWard(page);
  expect(people.filter((person) => !person.roster).map((person) => person.name)).toEqual(["Yara Aziz"]);
});
