// What the phone says when a new link meets what it has stored. The rules themselves are tested in crates/links.
import { expect, expectAccessible, goToStep, PHONE, test } from "./support/index.ts";
import { button } from "./support/planner.ts";
import {
  closeDialog,
  day,
  open,
  openTeam,
  paste,
  personalLink,
  proposeEveryWeek,
  sendReply,
  smallTeam,
  way,
} from "./support/round.ts";

test("leave that waits stays in view, and the shared device replaces a keyed reply only in the open", async ({
  page,
  newDevice,
}) => {
  const [team, phone] = [smallTeam(), await newDevice(PHONE)];
  team.shifts.push(...team.shifts.slice(2).map((shift) => ({ ...shift, code: "L", name: "Leave", times: undefined })));
  await openTeam(page, team);
  await open(phone, await personalLink(page, "Ann"));
  await proposeEveryWeek(phone, 0);
  await phone.getByRole("radio", { name: "Leave" }).check();
  await day(phone, 2).click();
  await expect(day(phone, 2)).toHaveAccessibleName(/: Leave/);
  await expect(await paste(page, await sendReply(phone))).toContainText("1 of 1 reply taken");
  await closeDialog(page);

  await way(page, "Shared device").click();
  await button(page, /^Ann/).click();
  await day(page, 0).click();
  await day(page, 4).click();
  await expect(day(page, 4)).toHaveAccessibleName(/: Day/);
  await button(page, "Hand in").click();
  await expect(page.getByText("Your planner decides which answer counts.")).toBeVisible();
  await button(page, "Planner").click();
  await button(page, "Yes, go back").click();
  await button(page, "Take it now").click();
  await closeDialog(page);

  await open(phone, await personalLink(page, "Ann"));
  await expect(phone.getByText("not sent from this browser")).toBeVisible();
  await expect(day(phone, 4)).toHaveAccessibleName(/: Day/);

  await goToStep(page, "Adjust");
  await open(phone, await personalLink(page, "Ann"));
  await expect(phone.getByText("Your leave is waiting for approval: Wed 3 Feb.")).toBeVisible();
  await expect(day(phone, 2)).toContainText("leave?");
  await expectAccessible(phone);
});
