import { cell, downloaded, expect, expectAccessible, goToStep, PHONE, test } from "./support/index.ts";
import { button, choose, setUpPage, typeAt } from "./support/planner.ts";
import { day, open, openTeam, personalLink, smallTeam, way } from "./support/round.ts";

test("a phone follows its browser, down to broken rules and errors, and keeps another choice", async ({
  page,
  newDevice,
}) => {
  const phone = await newDevice({ ...PHONE, locale: "fi-FI" });
  await openTeam(page);
  const link = await personalLink(page, "Ann");
  await phone.goto(link);
  await expect(phone.getByRole("heading", { name: "Ehdota vuorosi" })).toBeVisible();
  for (const index of [0, 1, 2, 3, 4, 5, 6]) await day(phone, index).tap();
  await expect(phone.getByRole("alert").first()).toContainText("Sinulla on 7 vuoroa peräkkäin; enimmäismäärä on 6.");
  await expect(day(phone, 0)).toHaveAccessibleName(/^maanantai(na)? 1\. helmikuuta: Day; rikkoo sääntöä/);
  await button(phone, "Lähetä").tap({ force: true });
  await expect(phone.getByRole("region", { name: "Ilmoitukset" })).toContainText(
    "ehdotus rikkoo sääntöä. Sinulla on 7",
  );
  await expectAccessible(phone);

  await choose(phone, "Kieli", "Deutsch");
  await expect(phone.getByRole("alert").first()).toContainText("Geplant: 7 Schichten in Folge; Höchstwert: 6.");
  expect(await phone.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await open(phone, link.slice(0, -40));
  await expect(phone.getByRole("alert")).toContainText("Der Link: er ist abgeschnitten.");
  await expect(phone.locator("html")).toHaveAttribute("lang", "de");
  await expect(phone).toHaveTitle("Meine Schichten");
});

test("the wall print, the calendars and the shared device are in the team's language", async ({ page }) => {
  const team = smallTeam();
  team.people[0]?.proposal.splice(0, 1, "D");
  await openTeam(page, team);
  await goToStep(page, "Set up");
  await setUpPage(page, "Team");
  await choose(page, "Language of prints and calendars", "Svenska");
  await goToStep(page, "Proposals");
  await way(page, "Shared device").click();
  await expect(page.getByRole("heading", { name: "Vem är du?" })).toBeVisible();
  await button(page, "Planerare").click();
  await button(page, "Ja, gå tillbaka").click();
  await goToStep(page, "Publish");

  async function annsCalendar() {
    await button(page, "Download").click();
    await page.getByRole("menuitem", { name: "Calendars" }).click();
    await choose(page, "For", "Ann");
    return String((await downloaded(page, () => button(page.getByRole("dialog"), "Download").click())).body);
  }
  await annsCalendar();
  await typeAt(page, 0, 0, " ");
  await expect(cell(page, 0, 0)).toHaveText("");
  expect(await annsCalendar()).toContain("SUMMARY:Inställt: Day");

  await page.evaluate(() => Object.assign(window, { print() {} }));
  await button(page, "Print").click();
  await page.getByRole("menuitem", { name: "The whole team" }).click();
  await expect(page.locator("#print thead")).toHaveText(/^Namnmå1ti2.*Timmar$/);
  await expect(page.locator("#print h1")).toContainText("feb. 2027");
});
