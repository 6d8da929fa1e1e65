import type { Page } from "@playwright/test";
import { cell, downloaded, expect, expectAccessible, openFiles, PHONE, test } from "./support/index.ts";
import { button } from "./support/planner.ts";
import {
  closeDialog,
  day,
  openTeam,
  paste,
  personalLink,
  proposeEveryWeek,
  sendReply,
  smallTeam,
  teamLink,
  way,
} from "./support/round.ts";

async function expectReceipt(planner: Page, text: string, receipt: string) {
  await expect(await paste(planner, text)).toContainText(receipt);
  await closeDialog(planner);
}

test("a reply that is repeated, stale, cut off, altered or for another team changes nothing and says why", async ({
  page,
  newDevice,
}) => {
  const [phone, stranger] = [await newDevice(PHONE), await newDevice()];
  await openTeam(page);
  await phone.goto(await personalLink(page, "Ann"));
  await proposeEveryWeek(phone, 0);
  const older = await sendReply(phone);
  await day(phone, 0).click();
  await day(phone, 1).click();
  const newer = await sendReply(phone);
  const place = newer.length - 30;
  const altered = newer.slice(0, place) + (newer[place] === "A" ? "B" : "A") + newer.slice(place + 1);

  await expectReceipt(page, newer, "Proposal of 4 shifts taken.");
  await expectReceipt(page, newer, "This reply is already in.");
  await expectReceipt(page, older, "older than the one that is in");
  await expectReceipt(page, newer.slice(0, -20), "it is cut off");
  await expectReceipt(page, altered, "it was altered or damaged");
  await expect(cell(page, 0, 0)).toHaveText("");
  await expect(cell(page, 0, 1)).toHaveText("D");

  await openTeam(stranger);
  await expectReceipt(stranger, newer, "This reply is for another team.");
  await stranger.goto(newer);
  await expect(stranger.getByRole("dialog")).toContainText("Its team is not in this browser");
  await expectAccessible(stranger);
  await expect(cell(stranger, 0, 1)).toHaveText("");
});

test("a reply that only the planner's data shows to break a rule waits for the planner's word", async ({
  page,
  newDevice,
}) => {
  const [team, phone] = [smallTeam(), await newDevice(PHONE)];
  team.people[0]?.history.push("N");
  await openTeam(page, team);
  await phone.goto(await teamLink(page));
  await button(phone, "Ann").click();
  await proposeEveryWeek(phone, 0);
  await button(phone, "Send").click();
  const file = await downloaded(phone, () => button(phone, "Save as file").click());

  await openFiles(page, { [file.name]: file.body });
  await expect(page.getByRole("dialog")).toContainText("This proposal breaks a hard rule.");
  await expectAccessible(page);
  await expect(cell(page, 0, 0)).toHaveText("");
  await button(page, "Take it anyway").click();
  await expect(cell(page, 0, 0)).toHaveText("D");
});

test("hostile-looking names stay text, and namesakes stay apart", async ({ page, newDevice }) => {
  const markup = "<img src=x onerror=alert(1)><b>x</b>";
  const phone = await newDevice(PHONE);
  await openTeam(page, { ...smallTeam(["=1+1", markup, "O'Neill, Pat", "李 娜", "李 娜"]), name: markup });
  await phone.goto(await teamLink(page));
  await button(phone, markup).click();
  await expect(phone.getByRole("heading", { level: 1 })).toHaveText(markup);
  await proposeEveryWeek(phone, 0);
  const first = await sendReply(phone);
  await button(phone, "Not you?").click();
  await button(phone, "李 娜 (2)").click();
  await proposeEveryWeek(phone, 2);
  await expectReceipt(page, `${first} ${await sendReply(phone)}`, markup);
  await expect(cell(page, 4, 2)).toHaveText("D");
  await expect(cell(page, 3, 2)).toHaveText("");

  await way(page, "Personal links").click();
  const file = await downloaded(page, () => button(page, "Mail-merge file").click());
  expect(file.body.toString()).toMatch(/\n'=1\+1,,http.*\n.*\n"O'Neill, Pat",,http/);
  for (const device of [page, phone]) await expect(device.locator("b, img[src=x]")).toHaveCount(0);
});

test("at a shared device cover is live, and a reload does not show the planner's screens", async ({ page }) => {
  await openTeam(page);
  await way(page, "Shared device").click();
  await expectAccessible(page);
  await button(page, "Ann").click();
  await proposeEveryWeek(page, 0);
  await button(page, "Hand in").click();
  await expect(page.getByText("Ann: Proposal of 4 shifts taken.")).toBeVisible();
  await button(page, "Bo").click();
  await expect(day(page, 0)).toHaveAccessibleName(/Day is full/);
  await expect(day(page, 2)).toHaveAccessibleName(/Day is open, needs 1/);
  await page.reload();
  await expect(page.getByRole("heading", { name: "Who are you?" })).toBeVisible();
  await expect(page.getByRole("grid")).toBeHidden();
  await button(page, "Planner").click();
  await button(page, "Yes, go back").click();

  await button(page, "Enter for Cy").click();
  await proposeEveryWeek(page, 4);
  await button(page, "Hand in").click();
  await expect(page.getByText("4 shifts, entered by you")).toBeVisible();
  await expect(cell(page, 0, 0)).toHaveText("D");
});
