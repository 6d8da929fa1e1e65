import { planAndPublish, setUpCareHome } from "./support/care-home.ts";
import { cell, expect, expectAccessible, goToStep, openExample, test } from "./support/index.ts";
import {
  button,
  choose,
  EMPTY_ROW,
  enter,
  messages,
  pasteCells,
  savedWard,
  setUpPage,
  typeAt,
} from "./support/planner.ts";
import { closeDialog, openTeam, smallTeam, way } from "./support/round.ts";

test.use({ viewport: { width: 1366, height: 768 } });

test("a care home of 18 is set up from pasted cells and invited in at most 25 clicks, and looks calm", async ({
  page,
}) => {
  await page.addInitScript(() => {
    Object.assign(window, { print() {}, clicks: 0 });
    // A field that is typed in takes a click too.
    for (const name of ["click", "change"]) addEventListener(name, () => window.clicks++, true);
  });
  await setUpCareHome(page);
  await expect(page.locator(".roster .tone-danger, .roster .danger, .grid svg")).toHaveCount(0);
  await expectAccessible(page);
  await expect(page.locator(".side .primary")).toHaveText("Invite the team");
  await button(page, "Invite the team").click();
  await button(page, "Print QR codes").click();
  await button(page, "Team link").click();
  await button(page, "Copy link").click();
  const clicks = await page.evaluate(() => window.clicks);
  console.log(`Clicks to set up and invite: ${clicks}`);
  expect(clicks).toBeLessThanOrEqual(25);
  await closeDialog(page);
  const { people, shifts } = await savedWard(page);
  expect(people[17]).toMatchObject({
    name: "Sue Clark",
    contract: { weekly: 1350 },
    skills: ["Carer"],
    key: { sent: true },
  });
  expect(shifts.map(({ code, demand }) => code + demand.weekly[0].min).slice(0, 3)).toEqual(["E4", "L3", "N2"]);
});

test("31 days, 18 people and the cover fit whatever the codes, and the wall says only that someone is away", async ({
  page,
}) => {
  await page.addInitScript(() => Object.assign(window, { print() {} }));
  await setUpCareHome(page);
  await planAndPublish(page);
  await typeAt(page, 0, 9, "s");
  await goToStep(page, "Set up");
  await setUpPage(page, "Shifts");
  // The first two exchange their codes in passing.
  await pasteCells(page, "Early, Code", [["L"], ["E"], ["Waking night"], ["Annual leave"], ["Sick"]]);
  await expect(page.getByLabel("Late, Code")).toHaveValue("E");
  await goToStep(page, "Publish");
  for (const height of [768, 640]) {
    await page.setViewportSize({ width: 1366, height });
    const overflow = () =>
      page
        .getByRole("grid")
        .evaluate((grid) => [grid.scrollWidth - grid.clientWidth, grid.scrollHeight - grid.clientHeight]);
    await expect.poll(overflow).toEqual([0, 0]);
  }
  await expect(cell(page, 0, 9)).toHaveText("Sick");
  await expect(page.getByRole("columnheader", { name: "Wednesday 10 March, today" })).toBeVisible();
  await button(page, "Print").click();
  await page.getByRole("menuitem", { name: "The whole team" }).click();
  await expect(page.locator("#print tbody tr").first().locator("td").nth(9)).toHaveText("away");
  await expect(page.locator("#print")).not.toContainText("Sick");
});

test("people are grouped, sorted, filtered and found, on screen and in print, and typing reaches the right one", async ({
  page,
}) => {
  await page.addInitScript(() => Object.assign(window, { print() {} }));
  await openExample(page);
  await button(page, "Hide the panel").click();
  await expect(page.locator(".side")).toBeHidden();
  await button(page, "Arrange").click();
  await choose(page, "Who is shown", "With the skill Senior");
  await choose(page, "Grouped by", "Group");
  await choose(page, "In order of", "Most nights");
  await page.getByLabel("Nights", { exact: true }).check();
  await expectAccessible(page);
  await button(page, "Done").click();
  const first = ["Blue", "Ivo Petrov", "Carmen Ruiz"];
  await expect
    .poll(async () => (await page.locator(".grid-body .name-text").allTextContents()).slice(0, 3))
    .toEqual(first);
  await expect(
    page
      .getByRole("row", { name: /Ivo Petrov/ })
      .locator(".figure")
      .nth(1),
  ).toHaveText("13");
  await expectAccessible(page);
  await button(page, "Print").click();
  await page.getByRole("menuitem", { name: "The people shown" }).click();
  await expect(page.locator("#print tbody th")).toContainText(["Blue", "Ivo Petrov Senior"]);

  await page.getByLabel("Find people").fill("vera");
  await typeAt(page, 0, 0, "e");
  expect((await savedWard(page)).people.find(({ name }) => name === "Vera Kovacs")?.proposal[0]).toBe("E");
});

test("the day shows who is on and in charge, with notes and agency cover, and a shift without its senior is open", async ({
  page,
}) => {
  const team = smallTeam();
  for (const person of team.people.slice(0, 1))
    person.proposal = person.proposal.map((_, day) => ([0, 2, 4].includes(day % 7) ? "D" : ""));
  team.shifts[0]?.mix.push({ skill: "Senior", least: 1 });
  team.people[2]?.skills.push("Senior");
  await openTeam(page, team);
  await goToStep(page, "Publish");
  await expect(page.locator(".toolbar .tone-danger")).toHaveText("12 open places");
  await cell(page, 3, 0).click();
  await expect(page.locator(".on-shift")).toHaveText("Ann");
  await expect(page.getByRole("dialog").locator(".list li").first()).toContainText("Cy Senior");
  await page.getByText("Agency cover").click();
  await page.getByRole("checkbox", { name: "Senior" }).check();
  await enter(page, "Name or agency", "Care Bank");
  await button(page, "Book them").click();
  await expectAccessible(page);
  await closeDialog(page);
  await expect(page.locator(".toolbar .tone-danger")).toHaveText("11 open places");

  await cell(page, 0, 0).click();
  await page.keyboard.press("Shift+F2");
  await enter(page, "Note on Ann", "Leaves at two");
  await enter(page, "Note on the day", "Fire drill");
  await button(page, "Done").click();
  await page.getByRole("columnheader", { name: "Monday 1 February, Fire drill" }).click();
  await button(page, "Ann is in charge").click();
  await expect(page.locator(".on-shift li")).toHaveText([/Ann In charge\s*Leaves at two/, /Care Bank Agency Senior/]);
  await expectAccessible(page);
  await page.getByLabel("Week", { exact: true }).check();
  await expect(cell(page, 0, 0)).toHaveAccessibleName("D, in charge, note: Leaves at two");
  await button(page, "The week after").click();
  await expect(cell(page, 0, 13)).toHaveCount(1);
  await expect(cell(page, 0, 7)).toHaveText("D 07:00–15:00");
  await expect
    .poll(() =>
      page
        .getByRole("grid")
        .evaluate((grid) => grid.scrollLeft / Number.parseInt(grid.style.getPropertyValue("--day"), 10)),
    )
    .toBe(7);

  await typeAt(page, 1, 8, "e");
  await expect(cell(page, 1, 8)).toHaveAccessibleName(/was off/);
  await expect(page.getByText("Tue 9 Feb: Evening, was off")).toBeVisible();
  await button(page, "Bo is told").click();
  await expect(cell(page, 1, 8)).not.toHaveAccessibleName(/was off/);
});

test("someone who was filled in has still sent nothing after a shift is typed for them", async ({ page }) => {
  await openExample(page);
  await planAndPublish(page);
  await goToStep(page, "Proposals");
  await typeAt(page, EMPTY_ROW, 27, " e");
  await expect(cell(page, EMPTY_ROW, 27)).toHaveText("E");
  expect((await savedWard(page)).people[EMPTY_ROW]?.proposal.join("")).toBe("");
  await expect(page.getByText("23 of 24 have answered")).toBeVisible();
});

test("messages keep off the staffing totals and stay behind on their page, and no screen speaks like a solver", async ({
  page,
}) => {
  const JARGON = /Cost \d|Lowest kept|\b\dp\b|bore changes|Most under|Short shifts earn/;
  await page.goto("./");
  await expect(page.locator("main")).not.toContainText(JARGON);
  await openExample(page);
  for (const fold of ["Hide the panel", "Show the panel"]) {
    await button(page, fold).click();
    await typeAt(page, 0, 0, "x");
    const [toast, totals] = [await messages(page).boundingBox(), await page.locator(".grid-cover").boundingBox()];
    expect(toast && totals && (toast.y + toast.height <= totals.y || toast.x >= totals.x + totals.width)).toBe(true);
  }
  let reminders = 0;
  for (const step of ["Adjust", "Finish", "Publish", "Finish", "Publish"] as const) {
    await goToStep(page, step);
    await expect(messages(page)).not.toContainText("there is no shift");
    await expect(page.locator("main")).not.toContainText(JARGON);
    if (reminders === 0 && step === "Publish") await expect(button(page, "Save now")).toBeVisible();
    else await expect(button(page, "Save now")).toBeHidden();
    reminders += Number(step === "Publish");
  }
  await expect(way(page, "Team link")).toBeVisible();
});
