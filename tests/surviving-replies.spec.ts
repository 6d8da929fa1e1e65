import type { Page } from "@playwright/test";
import { cell, expect, expectAccessible, goToStep, openFiles, test } from "./support/index.ts";
import { button, saveFile, showAllTeams, typeAt } from "./support/planner.ts";
import { closeDialog, openTeam, paste, personalLink, replyOf, smallTeam } from "./support/round.ts";

const MONDAYS = ["--pattern", "D,,,,,,"];
const mondays = async (planner: Page, name: string) => replyOf(await personalLink(planner, name), ...MONDAYS);

test("eight reply links opened at once all land in one team", async ({ page, context }) => {
  const names = [..."ABCDEFGH"];
  await openTeam(page, smallTeam(names));
  const replies: string[] = [];
  for (const name of names) replies.push(await mondays(page, name));
  const tabs = await Promise.all(names.map(() => context.newPage()));
  await Promise.all(tabs.map((tab, place) => tab.goto(`./#${replies[place]}`)));
  for (const tab of tabs)
    await expect(tab.getByRole("dialog")).toContainText("1 of 1 reply taken", { timeout: 30_000 });
  await expect(page.getByText("8 of 8 have answered")).toBeVisible();
  await showAllTeams(page);
  await expect(page.locator(".stored-teams strong")).toHaveText(["Ward 4"]);
});

test("a reply waits for its team and its step, and two planners' files merge", async ({ page, newDevice }) => {
  const deputy = await newDevice();
  await openTeam(page);
  const [ann, bo] = [await mondays(page, "Ann"), await mondays(page, "Bo")];
  // The deputy's file is from before the proposals were opened.
  const first = String((await saveFile(page)).body).replace('"step":"proposals"', '"step":"setUp"');

  await deputy.goto(`./#${ann}`);
  await expect(deputy.getByRole("dialog")).toContainText("the reply waits here");
  await closeDialog(deputy);
  await openFiles(deputy, { "team.json": first });
  await expect(deputy.getByRole("dialog")).toContainText("waits until Proposals is open");
  await closeDialog(deputy);
  await goToStep(deputy, "Proposals");
  await expect(deputy.getByRole("dialog")).toContainText("1 of 1 reply taken");
  await closeDialog(deputy);
  await typeAt(deputy, 2, 4, "e");

  await paste(page, bo);
  await closeDialog(page);
  await openFiles(page, { "deputy.json": (await saveFile(deputy)).body });
  await expect(page.getByRole("dialog")).toContainText("Other shifts or wishes: Cy.");
  await expectAccessible(page);
  await button(page, "Use the file").click();
  await expect(cell(page, 2, 4)).toHaveText("E");
  for (const person of [0, 1]) await expect(cell(page, person, 0)).toHaveText("D");
});

test("an edit that a reply overwrites can be put back, and a late proposal waits for the planner's word", async ({
  page,
}) => {
  await openTeam(page);
  const [ann, bo] = [await mondays(page, "Ann"), await mondays(page, "Bo")];
  await typeAt(page, 0, 2, "e");
  await expect(await paste(page, ann)).toContainText("It overwrites what you had entered: Wed 3 Feb Evening.");
  await button(page.getByRole("dialog"), "Put back my entries").click();
  await closeDialog(page);
  await expect(cell(page, 0, 2)).toHaveText("E");

  await goToStep(page, "Adjust");
  await expect(await paste(page, bo)).toContainText("This proposal is late.");
  await closeDialog(page);
  await page.reload();
  await button(page, "Take it now").click();
  await expect(cell(page, 1, 0)).toHaveText("D");
});
