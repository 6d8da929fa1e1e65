import type { Shift } from "../web/wasm/planner.js";
import { cell, downloaded, expect, expectAccessible, goToStep, openFiles, PHONE, test } from "./support/index.ts";
import { button, choose, enter, messages, typeAt } from "./support/planner.ts";
import {
  closeDialog,
  day,
  handOutKeys,
  open,
  openTeam,
  paste,
  personalLink,
  proposeEveryWeek,
  sendReply,
  smallTeam,
  teamLink,
  wardFile,
  way,
} from "./support/round.ts";

test("a key is sent by mail or text, and the phone says what is asked, by when, and whether it was sent", async ({
  page,
  newDevice,
  site,
}) => {
  const phone = await newDevice(PHONE);
  await phone.clock.setSystemTime("2027-01-11T10:00:00Z");
  await openTeam(page);
  await button(page, "Invite the team").click();
  await enter(page, "Mail address or phone number", "+31 6 1234");
  await expect(page.getByRole("link", { name: "Write a text" })).toHaveAttribute(
    "href",
    /^sms:\+3161234\?&body=.*sr4k/,
  );
  await enter(page, "Mail address or phone number", "ann@example.org?bcc=x");
  await expect(page.getByRole("link", { name: "Write a mail" })).toHaveAttribute(
    "href",
    /^mailto:ann@example.org%3Fbcc%3Dx\?subject=/,
  );
  await expectAccessible(page);
  const key = await page.getByRole("textbox", { name: "Key for Ann" }).inputValue();
  await button(page, "Team link").click();
  await enter(page, "Answer by", "2027-01-15");
  await closeDialog(page);

  await phone.goto(key);
  await expectAccessible(phone);
  await open(phone, await teamLink(page));
  await expect(phone.locator(".staff-standing")).toHaveText("Answer by Fri 15 JanNot sent yet");
  await proposeEveryWeek(phone, 0);
  await button(phone, "Send").click();
  await button(phone, "Copy link").click();
  await closeDialog(phone);
  await expect(phone.locator(".staff-standing")).toContainText("Sent 11 Jan");
  await paste(page, await sendReply(phone));
  await closeDialog(page);
  await button(page, "Remind").click();
  await expect(page.getByRole("dialog")).toContainText("by Fri 15 Jan. Still missing: Bo and Cy.");
  await closeDialog(page);

  await open(phone, await teamLink(page));
  await expect(day(phone, 0)).toBeVisible();
  await open(phone, `${site.url}staff/`);
  await expect(phone.getByText("Your planner has your answer")).toBeVisible();
  await expectAccessible(phone);
  await button(phone, "Propose your shifts").click();
  await expect(day(phone, 7)).toHaveAccessibleName(/: Day/);
});

test("staff see who they work with, claim and trade, and an older roster link offers the newer", async ({
  page,
  newDevice,
}) => {
  const [team, phone] = [smallTeam(), await newDevice(PHONE)];
  await phone.clock.setSystemTime("2027-01-11T10:00:00Z");
  team.people[0]?.proposal.splice(0, 1, "D");
  team.people[1]?.proposal.splice(0, 5, "D", "", "", "", "");
  team.people[2]?.proposal.splice(4, 1, "D");
  for (const person of team.people)
    person.contract = { ...person.contract, weekly: 120, balance: 0, under: 600, over: 600 };
  await openTeam(page, team);
  await goToStep(page, "Publish");
  await way(page, "Team link").click();
  await page.getByLabel("Staff see the whole roster").check();
  await closeDialog(page);
  const [[key = ""], older] = [await handOutKeys(page), await teamLink(page)];
  await phone.goto(older);
  await expect(phone.getByRole("heading", { name: "This link needs your key" })).toBeVisible();
  await open(phone, key);
  await button(phone, "Your roster").click();

  await button(phone, "Everyone").click();
  await expect(phone.getByRole("rowheader")).toHaveText(["Ann", "Bo", "Cy"]);
  await expectAccessible(phone);
  await closeDialog(phone);
  await day(phone, 0).click();
  await expect(phone.getByRole("dialog")).toContainText("You, Bo");
  await choose(phone, "In return", "Fri 5 Feb Day");
  await expectAccessible(phone);
  await button(phone, "Ask for this trade").click();
  await day(phone, 2).click();
  await button(phone, "Ask for Wed 3 Feb Day").click();
  await paste(page, await sendReply(phone));
  await closeDialog(page);
  await expectAccessible(page);
  for (const left of [1, 0]) {
    await button(page, "Approve for Ann").first().click();
    await expect(button(page, "Approve for Ann")).toHaveCount(left);
  }
  await expect(cell(page, 2, 0)).toHaveText("D");

  await open(phone, await teamLink(page));
  await expect(phone.getByText("Approved")).toHaveCount(2);
  const calendar = await downloaded(phone, () => button(phone, "Add to my calendar").click());
  expect(String(calendar.body).match(/SEQUENCE:\d|STATUS:CANCELLED/g)).toEqual([
    ...Array(3).fill("SEQUENCE:2"),
    "STATUS:CANCELLED",
  ]);
  await open(phone, older);
  await expect(phone.getByText(/^As of \d/)).toBeVisible();
  await button(phone, "Open the newer one").click();
  await expect(day(phone, 2)).toHaveAccessibleName(/: Day/);

  await typeAt(page, 1, 9, "d");
  await way(page, "Keys").click();
  await button(page, "Withdraw this key").click();
  await button(page, "Withdraw").click();
  await expect(messages(page)).toContainText("Ann has a new key");
  await closeDialog(page);
  await button(page, "Undo").click();
  await expect(cell(page, 1, 9)).toHaveText("");
  await open(phone, await teamLink(page));
  await expect(phone.getByText("The key on this phone does not open it.")).toBeVisible();
});

test("Copy link copies where there is no clipboard interface, as on plain http", async ({ page }) => {
  await page.addInitScript(() => Object.defineProperty(navigator, "clipboard", { value: undefined }));
  await openTeam(page);
  await way(page, "Team link").click();
  const link = await page.getByRole("textbox", { name: "Team link" }).inputValue();
  await button(page, "Copy link").click();
  await closeDialog(page);
  await page.getByRole("textbox", { name: "Paste replies" }).press("ControlOrMeta+v");
  await expect(page.getByRole("textbox", { name: "Paste replies" })).toHaveValue(link);
});

test("a QR code is offered only where there is one", async ({ page }) => {
  const names = Array.from({ length: 300 }, (_, place) => (place * 2654435761 + 99).toString(36));
  await openTeam(page, smallTeam(names));
  await way(page, "Team link").click();
  await expect(button(page, "Copy link")).toBeVisible();
  await expect(button(page, "Print the QR code")).toBeHidden();
  await closeDialog(page);
  await openFiles(page, { "few.json": wardFile(smallTeam(names.slice(0, 24))) });
  await expect(way(page, "Keys")).toContainText("0 of 24");
  await page.evaluate(() => Object.assign(window, { print() {} }));
  await way(page, "Team link").click();
  await button(page, "Print the QR code").click();
  await expect(page.locator("#print svg")).toHaveCount(1);
});

test("nine shifts with two-letter codes are readable and within reach at 360 px", async ({ page, newDevice }) => {
  const [team, phone] = [smallTeam(), await newDevice(PHONE)];
  team.shifts = [..."123456789"].map((digit) => ({
    ...(team.shifts[0] as Shift),
    code: `W${digit}`,
    name: `Ward ${digit}`,
  }));
  await openTeam(page, team);
  await phone.goto(await personalLink(page, "Ann"));
  await expect(phone.getByRole("radio")).toHaveCount(10);
  for (const choice of await phone.getByRole("radio").all()) await expect(choice).toBeInViewport({ ratio: 1 });
  await goToStep(page, "Adjust");
  await open(phone, await personalLink(page, "Ann"));
  const signal = day(phone, 0).locator(".staff-slot > span");
  await expect(signal).toHaveText("W1+");
  expect(await signal.evaluate((text) => text.scrollWidth <= text.clientWidth && text.clientHeight < 20)).toBe(true);
});
