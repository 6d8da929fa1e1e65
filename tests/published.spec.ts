import type { Page } from "@playwright/test";
import { cell, expect, expectAccessible, goToStep, test } from "./support/index.ts";
import { button } from "./support/planner.ts";
import { closeDialog, openTeam, smallTeam, way } from "./support/round.ts";

/** Ann works the Mondays, Bo the Wednesdays and Cy the Fridays, but Cy has a night on the first Sunday too. */
async function publish(page: Page) {
  const team = smallTeam();
  for (const [place, person] of team.people.entries()) {
    person.proposal = person.proposal.map((_, day) => (day % 7 === 2 * place ? "D" : ""));
  }
  team.people[2]?.proposal.splice(6, 1, "N");
  await openTeam(page, team);
  await goToStep(page, "Publish");
}

test("when someone is ill, the planner picks a legal replacement and sees what stops the others", async ({ page }) => {
  await publish(page);
  await way(page, "Someone is ill").click();
  await page.getByLabel("First day").fill("2027-02-08");
  await expectAccessible(page);
  await button(page, "Record it and find cover").click();
  await expect(button(page, /^Choose/).first()).toHaveAccessibleName(/Cy moves from Sun 7 Feb Night to Mon 8 Feb Day/);
  await expectAccessible(page);
  await button(page, /Bo works Mon 8 Feb Day as an extra shift/).click();
  await expect(page.getByText("Has enough people")).toBeVisible();
  await closeDialog(page);
  await expect(cell(page, 0, 7)).toHaveText("Sick");
  await expect(cell(page, 1, 7)).toHaveText("D");
});

test("a trade is made only when it breaks no rule, and shows in the printed roster", async ({ page }) => {
  await publish(page);
  await way(page, "Trade shifts").click();
  await page.getByLabel("Their shift").selectOption({ label: "Mon 8 Feb Day" });
  await page.getByLabel("Who takes it").selectOption({ label: "Cy" });
  await page.getByLabel("In return").selectOption({ label: "Fri 5 Feb Day" });
  await expect(page.getByRole("dialog")).toContainText("Cy, Sun 7 Feb to Mon 8 Feb:");
  await expect(button(page, "Make the trade")).toBeDisabled();
  await expectAccessible(page);
  await page.getByLabel("Their shift").selectOption({ label: "Mon 15 Feb Day" });
  await button(page, "Make the trade").click();
  await expect(cell(page, 2, 14)).toHaveText("D");
  await expectAccessible(page);

  await button(page, "See or print the roster of Ann").click();
  await page.evaluate(() => Object.assign(window, { print() {} }));
  await button(page, "Print").click();
  await page.emulateMedia({ media: "print" });
  await expect(page.locator("#print").getByText("Traded with Cy.")).toBeVisible();
  await expect(button(page, "Back")).toBeHidden();
});

test("the QR sheet has a card for each person", async ({ page }) => {
  await publish(page);
  await page.evaluate(() => Object.assign(window, { print() {} }));
  await way(page, "Personal links").click();
  await button(page, "Print QR codes").click();
  await page.emulateMedia({ media: "print" });
  await expect(page.locator("#print h2")).toHaveText(["Ann", "Bo", "Cy"]);
  await expect(page.locator("#print svg:visible")).toHaveCount(3);
});
