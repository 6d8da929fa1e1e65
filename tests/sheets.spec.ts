import type { Page } from "@playwright/test";
import { cell, downloaded, expect, expectAccessible, openExample, openFiles, test } from "./support/index.ts";

const SHIFTS = "code,name,start,end\nD,Day,07:00,15:00\nN,Night,23:00,07:00\n";
const DEMAND = "shift,2027-03-26,2027-03-27,2027-03-28\nD,1,1,1\nN,0,1,0\n";
const ROSTER = "name,2027-03-26,2027-03-27,2027-03-28\n'=1+1,D,D,\n<b>x</b>,,N,\n李 娜,,,D\n";
const CASE = { "proposals.csv": ROSTER, "shifts.csv": SHIFTS, "demand.csv": DEMAND };

const dialog = (page: Page) => page.getByRole("dialog");
const importButton = (page: Page) => dialog(page).getByRole("button", { name: "Import", exact: true });

async function confirm(page: Page) {
  await importButton(page).click();
  await expect(dialog(page)).toBeHidden();
}

async function download(page: Page, item: string) {
  await page.getByRole("button", { name: "Download" }).click();
  return downloaded(page, () => page.getByRole("menuitem", { name: item }).click());
}

test.use({ timezoneId: "Europe/Amsterdam" });
// A roster whose period has begun brings a question of its own.
test.beforeEach(({ page }) => page.clock.setSystemTime("2027-01-11T09:00:00Z"));

test("the three files of a case load together, and every download holds the roster", async ({ page }) => {
  await page.goto("./");
  await openFiles(page, CASE);
  await expect(dialog(page).getByRole("rowheader")).toHaveText(["=1+1", "<b>x</b>", "李 娜"]);
  await confirm(page);
  // The mark tells Excel that it is UTF-8.
  expect((await download(page, "CSV")).body.toString()).toBe(`\ufeff${ROSTER}`);
  const workbook = await download(page, "Excel workbook");

  await page.getByRole("button", { name: "Download" }).click();
  await page.getByRole("menuitem", { name: "Calendars" }).click();
  await dialog(page).getByLabel("For", { exact: true }).selectOption({ label: "<b>x</b>" });
  const calendar = await downloaded(page, () => dialog(page).getByRole("button", { name: "Download" }).click());
  expect(calendar.body.toString()).toContain("DTSTART:20270327T220000Z\r\nDTEND:20270328T050000Z");

  await openFiles(page, { [workbook.name]: workbook.body });
  await dialog(page).getByText("A new team").click();
  await expect(dialog(page).getByLabel("Team name")).toBeVisible();
  await confirm(page);
  expect((await download(page, "CSV")).body.toString()).toBe(`\ufeff${ROSTER}`);
});

test("one pasted roster starts a team once its unknown code is settled", async ({ page }) => {
  const cells =
    "March 2027\n\t1\t2\t3\t4\t5\nNurses\t\t\t\t\t\nAnn\tD\td\tT\t\tT\nBo\tN\tN\t-\t\tAL\nTotal\t2\t2\t1\t0\t1\n";
  await page.goto("./");
  await expect(page.getByRole("button", { name: "Open a file" })).toBeVisible();
  await page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
  }, cells);
  await expect(dialog(page)).toContainText("What does “T” mean?");
  await expect(importButton(page)).toBeDisabled();
  await dialog(page).getByLabel("What T means").selectOption("The same as D");
  await expect(dialog(page)).toContainText('Skipped the totals "Total"');
  await expect(dialog(page).getByRole("rowheader")).toHaveText(["Ann", "Bo"]);
  await expectAccessible(page);
  await dialog(page).getByRole("button", { name: "It is a person" }).click();
  await expect(dialog(page).getByRole("rowheader")).toHaveText(["Nurses", "Ann", "Bo"]);
  await confirm(page);
  await expect(cell(page, 1, 2)).toHaveText("D");
});

test("an ambiguous date order is asked once, and a bad file loads nothing", async ({ page }) => {
  await page.goto("./");
  await openFiles(page, { ...CASE, "proposals.csv": ROSTER.replace("03-28", "03-29") });
  await expect(dialog(page).getByRole("alert")).toContainText("proposals.csv, row 1, column 4");
  await expect(importButton(page)).toBeDisabled();
  await dialog(page).getByRole("button", { name: "Cancel" }).click();

  await openFiles(page, { "list.csv": "date,name,shift\n01/02/2027,Ann,D\n05/02/2027,Ann,N\n" });
  await dialog(page).getByRole("radio").first().check({ force: true });
  await confirm(page);
  await expect(cell(page, 0, 4)).toHaveText("N");
});

test("a list of open shifts is added to the open team", async ({ page }) => {
  await openExample(page);
  await page.getByRole("button", { name: "Import from a spreadsheet" }).click();
  await expectAccessible(page);
  const buffer = Buffer.from("date,start,end,number\n2027-02-03,10:00,14:30,2\n");
  await dialog(page).locator("input[type=file]").setInputFiles({ name: "open.csv", mimeType: "text/csv", buffer });
  await confirm(page);
  await expect(page.getByRole("button", { name: "Enter O1 10:00-14:30" })).toBeVisible();
});

test("one roster sheet and the highlighted buttons lead to a published roster without gaps", async ({ page }) => {
  const dates = Array.from({ length: 14 }, (_, day) => `2027-03-${String(day + 1).padStart(2, "0")}`);
  const rows = { Ann: "DD..DD.....DD.", Bo: "D.DD....DDD...", Cy: "......D......D" };
  const lines = Object.entries(rows).map(([name, days]) => [name, ...days].join(",").replaceAll(".", ""));
  await page.goto("./");
  await openFiles(page, { "march.csv": [["name", ...dates].join(","), ...lines].join("\n") });
  await confirm(page);
  for (const name of [
    "Close and fix the points",
    "Close and go to Finish",
    "Finish the roster",
    "Accept",
    "Go on to Publish",
  ]) {
    await page.getByRole("button", { name }).click();
  }
  await expect(page.getByRole("heading", { name: "Send the rosters" })).toBeVisible();
  await expect(page.getByText(/The roster has \d+ open place/)).toHaveCount(0);
});

async function point(page: Page, text: string, line: string, holds: string) {
  await dialog(page).getByRole("table", { name: "Your sheet" }).getByText(text, { exact: true }).first().click();
  await dialog(page).getByLabel(`${line} holds`).selectOption(holds);
}

test("a list whose people are numbers is doubted, and comes in by pointing at the names", async ({ page }) => {
  const duties = ["Früh 1;08-16", "Früh 2;10-18", "Spät;15-23"];
  const rows = [0, 1, 2, 3, 4].flatMap((day) =>
    duties.map((duty, place) => `2027-03-0${day + 1};${duty};${201 + ((day + place) % 5)}`),
  );
  await page.goto("./");
  await openFiles(page, { "plan.csv": ["Datum;Schicht;Schichtzeit;Dienst", ...rows].join("\n") });
  await expect(dialog(page)).toContainText("look like codes or numbers");
  await expect(importButton(page)).toBeDisabled();
  await expectAccessible(page);
  await point(page, "201", "Column D", "The names");
  await confirm(page);
  expect((await download(page, "CSV")).body.toString()).toContain("201,0800-1600,,,1500-2300,1000-1800\n");
});

test("a sheet in an unknown language comes in by pointing, and next period's needs no question", async ({ page }) => {
  const sheet = (rows: string[]) => ["Chumba,Nani,siku 1,siku 2,siku 3,siku 4,siku 5", ...rows].join("\n");
  await page.goto("./");
  await openFiles(page, {
    "one.csv": sheet(["Upper hall,Al,Q,Q,,N,N", "Lower hall,Bo,N,N,Q,,", "Yard,Wageni,Q,Q,Q,Q,Q"]),
  });
  await expect(dialog(page).getByRole("alert")).toContainText("Point at its names and its dates");
  await point(page, "siku 1", "Row 1", "The dates");
  await point(page, "Al", "Column B", "The names");
  await point(page, "Wageni", "Row 4", "Nothing: skip it");
  await expect(dialog(page)).toContainText("B4 “Wageni” is left out, as you asked.");
  await dialog(page).getByLabel("First day").fill("2027-03-01");
  await dialog(page).getByLabel("First day").blur();
  await dialog(page).getByLabel("What Q means").selectOption("The same as N");
  await expect(dialog(page).getByRole("rowheader")).toHaveText(["Al", "Bo"]);
  await expectAccessible(page);
  await confirm(page);

  const next = sheet(["Yard,Wageni,Q,,,,", "Upper hall,Al,,,Q,,", "Lower hall,Bo,N,,,,"]);
  await openFiles(page, { "two.csv": next.replace(/siku (\d)/g, (_, day) => `siku ${Number(day) + 5}`) });
  await expect(dialog(page).getByRole("radio", { name: "Its next period" })).toBeChecked();
  await confirm(page);
  expect((await download(page, "CSV")).body.toString()).toContain("2027-03-10\nAl,,,N,,\nBo,N,,,,\n");
});

test("a calendar that fits either way comes in by saying where its shifts stand", async ({ page }) => {
  await page.goto("./");
  await openFiles(page, { "mine.csv": "Ann Lee\n,2027-03-01,D,2027-03-02,N,2027-03-03,\n" });
  await expect(dialog(page)).toContainText("would fit nearly as well with each shift to the left of the date");
  await expect(importButton(page)).toBeDisabled();
  await expectAccessible(page);
  await dialog(page).getByLabel("Each shift stands").selectOption("Left of its date");
  await expect(importButton(page)).toBeEnabled();
  await dialog(page).getByLabel("Whose shifts").fill("Ann Berg");
  await dialog(page).getByLabel("Whose shifts").blur();
  await expect(dialog(page).getByRole("rowheader")).toHaveText(["Ann Berg"]);
  await confirm(page);
  expect((await download(page, "CSV")).body.toString()).toContain("Ann Berg,,D,N\n");
});

test("what changes hours is all in view, and a month that has begun is asked about", async ({ page }) => {
  const idle = [..."ABCDEFGHIJ"].map((letter) => `Pat ${letter},0.5,,,`);
  await page.goto("./");
  await openFiles(page, {
    "january.csv": ["Name,FTE,2027-01-10,2027-01-11,2027-01-12", "Ann,0.8,D,D,", ...idle].join("\n"),
  });
  await expect(dialog(page).getByText(/has no shifts, and was read as a person/)).toHaveCount(10);
  await expect(dialog(page)).toContainText("shares of full time were taken of 40 hours.");
  await dialog(page).getByLabel("A full-time week").fill("37.5");
  await dialog(page).getByLabel("A full-time week").blur();
  await expect(dialog(page)).toContainText("with 37.5 hours as a full week");
  await expect(importButton(page)).toBeDisabled();
  await expectAccessible(page);
  await dialog(page).getByText("In use", { exact: true }).click();
  await confirm(page);
  const steps = page.getByRole("navigation", { name: "Steps" });
  await expect(steps.getByRole("button", { name: "Publish" })).toHaveAttribute("aria-current", "step");
});
