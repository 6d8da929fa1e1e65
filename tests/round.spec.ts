import type { Page } from "@playwright/test";
import { cell, downloaded, expect, expectAccessible, goToStep, PHONE, test } from "./support/index.ts";
import { button, enter, pasteCells } from "./support/planner.ts";
import { closeDialog, day, open, paste, personalLink, proposeEveryWeek, sendReply, teamLink } from "./support/round.ts";

test.use({ serviceWorkers: "allow" });

async function goOffline(page: Page) {
  await page.waitForFunction(() => navigator.serviceWorker.controller !== null);
  await page.context().setOffline(true);
}

test("a planner and three staff play a whole round offline, with only links between them", async ({
  page: planner,
  newDevice,
  site,
}) => {
  const [ann, bo, cy] = [await newDevice(PHONE), await newDevice(PHONE), await newDevice(PHONE)];
  await planner.clock.setSystemTime("2027-01-11T09:00:00Z");
  await planner.goto("./");
  await goOffline(planner);
  for (const phone of [ann, bo, cy]) {
    await phone.goto("./staff/");
    await goOffline(phone);
  }
  site.close();

  await test.step("the planner sets up a team that needs one person on Mondays, Wednesdays and Fridays", async () => {
    await button(planner, "Start a team").click();
    await enter(planner, "First day", "2027-02-01");
    await enter(planner, "Days", "28");
    await button(planner, "Next: Shifts").click();
    await button(planner, /^Day, evening and night/).click();
    await button(planner, "Next: Demand").click();
    for (const weekday of ["Mon", "Wed", "Fri"]) await enter(planner, `Day, ${weekday}`, "1");
    await button(planner, "Next: People").click();
    await pasteCells(planner, "New, Name", [
      ["Ann", 8],
      ["Bo", 8],
      ["Cy", 8],
    ]);
    await goToStep(planner, "Proposals");
  });

  await test.step("everyone proposes every Monday", async () => {
    await open(ann, await personalLink(planner, "Ann"));
    await open(bo, await personalLink(planner, "Bo"));
    await open(cy, await teamLink(planner));
    await button(cy, "Cy").click();
    const replies = [];
    for (const phone of [ann, bo, cy]) {
      await expect(button(phone, "Send")).toBeDisabled();
      await proposeEveryWeek(phone, 0);
      await expect(phone.getByText("32 h of 32 h")).toBeVisible();
      replies.push(await sendReply(phone));
    }
    await open(planner, replies[0] ?? "");
    await expect(planner.getByRole("dialog")).toContainText("Proposal of 4 shifts taken");
    await closeDialog(planner);
    const receipts = await paste(planner, `Bo: ${replies[1]}\n> ${replies[2]?.replace(/.{60}/g, "$&\n> ")}\n> Bye, Cy`);
    await expect(receipts).toContainText("2 of 2 replies taken");
    await expect(receipts.getByRole("listitem").filter({ hasText: "Not authenticated" })).toContainText("Cy");
    await closeDialog(planner);
    await expect(planner.getByText("3 of 3 have answered")).toBeVisible();
  });

  await test.step("two people move to the same last gap", async () => {
    await button(planner, "Close and fix the points").click();
    const replies = [];
    for (const [phone, name] of [
      [ann, "Ann"],
      [bo, "Bo"],
    ] as const) {
      await open(phone, await personalLink(planner, name));
      await expect(day(phone, 2)).toHaveAccessibleName(/Day is short, 3 points/);
      await day(phone, 2).click();
      await phone
        .getByRole("dialog")
        .getByRole("button", { name: /^Move from Mon 1 Feb/ })
        .click();
      await expect(phone.getByRole("status")).toContainText("1.00 → 1.50");
      replies.push(await sendReply(phone));
    }
    const receipts = await paste(planner, replies.join("\n"));
    await expect(receipts).toContainText("1 of 1 move granted");
    await expect(receipts).toContainText("declined. Wed 3 Feb Day is no longer short.");
    await closeDialog(planner);
    await expect(cell(planner, 0, 2)).toHaveText("D");
    await expect(cell(planner, 1, 0)).toHaveText("D");
  });

  await test.step("the planner finishes, and everyone gets their roster with the reasons", async () => {
    await button(planner, "Close and go to Finish").click();
    await button(planner, "Finish the roster").click();
    await button(planner, "Accept").click();
    await expect(button(planner, "Accept")).toBeHidden();
    await goToStep(planner, "Publish");
    await open(bo, await personalLink(planner, "Bo"));
    await expect(bo.getByText(/Bo moves from Mon \d+ Feb Day, \d too many/).first()).toBeVisible();
    await expect(bo.getByText("Wed 3 Feb Day is no longer short.")).toBeVisible();
    await expectAccessible(bo);
    const calendar = await downloaded(bo, () => button(bo, "Add to my calendar").click());
    expect(calendar.body.toString().match(/SUMMARY:Day/g)).toHaveLength(4);
  });

  await test.step("the next period starts, and a reply to the last one is turned away", async () => {
    const stale = await sendReply(cy);
    await button(planner, "Start the next period").click();
    await expect(planner.getByText(/Now planning 1\s*–\s*28 Mar 2027/)).toBeVisible();
    await goToStep(planner, "Proposals");
    await expect(await paste(planner, stale)).toContainText("This reply is for another period");
    await closeDialog(planner);
    await open(ann, await personalLink(planner, "Ann"));
    await expect(day(ann, 0)).toHaveAccessibleName(/^Monday 1 March: Off/);
  });
});
