import type { Page } from "@playwright/test";
import { expect, expectAccessible, openExample, PHONE, test } from "./support/index.ts";
import { button } from "./support/planner.ts";
import { closeDialog, day, openTeam, personalLink, proposeEveryWeek, sendReply, way } from "./support/round.ts";

async function annsLink(planner: Page) {
  await openTeam(planner);
  return personalLink(planner, "Ann");
}

test("a broken rule shows at its days, in words, and keeps the proposal from being sent", async ({
  page,
  newDevice,
}) => {
  const phone = await newDevice(PHONE);
  await phone.goto(await annsLink(page));
  await proposeEveryWeek(phone, 1);
  await phone.getByRole("radio", { name: "Night" }).check();
  await day(phone, 0).tap();
  await expect(day(phone, 1)).toHaveAccessibleName(/breaks a rule/);
  await expect(phone.getByRole("alert").first()).toContainText(/Mon 1.*Tue 2 Feb/);
  await expect(button(phone, "Send")).toBeDisabled();
  await expectAccessible(phone);
  await button(phone, "Send").tap({ force: true });
  await expect(phone.getByRole("region", { name: "Messages" })).toContainText("the proposal breaks a rule");
  await button(phone, "Undo").tap();
  await expect(button(phone, "Send")).toBeEnabled();
  expect(await phone.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test("a draft with its wishes survives a reload, and a second tab follows it", async ({ page, newDevice }) => {
  const phone = await newDevice(PHONE);
  await phone.goto(await annsLink(page));
  await day(phone, 3).tap();
  await phone.getByRole("radio", { name: "Wish" }).check();
  await day(phone, 5).tap();
  await phone.getByLabel("Every week").check();
  await expectAccessible(phone);
  await button(phone, "Add the wish").tap();
  await expect(day(phone, 12)).toHaveAccessibleName(/has a wish/);
  await phone.reload();
  await expect(day(phone, 3)).toHaveAccessibleName(/: Day/);
  await expect(phone.getByText("Every Saturday: day off")).toBeVisible();

  const second = await phone.context().newPage();
  await second.goto(phone.url());
  await day(second, 10).click();
  await expect(day(phone, 10)).toHaveAccessibleName(/: Day/);
});

test("where storage refuses writes, the person is told and can still send", async ({ page, newDevice }) => {
  const phone = await newDevice(PHONE);
  await phone.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("Full", "QuotaExceededError");
    };
  });
  await phone.goto(await annsLink(page));
  await proposeEveryWeek(phone, 0);
  await expect(phone.getByRole("alert")).toContainText("not storing your entries");
  expect(await sendReply(phone)).toContain("#sr4r.");
});

test("a worker that dies loses no tap", async ({ page, newDevice }) => {
  const phone = await newDevice(PHONE);
  await phone.goto(await annsLink(page));
  await day(phone, 0).tap();
  await expect(phone.getByText("8 h of 32 h")).toBeVisible();
  const [worker] = phone.workers();
  await Promise.all([worker?.waitForEvent("close"), worker?.evaluate(() => void setTimeout(() => self.close()))]);
  await day(phone, 2).tap();
  await expect(phone.getByText("16 h of 32 h")).toBeVisible();
});

test("a link cut short says so and loads nothing, and the whole message can be pasted instead", async ({
  page,
  newDevice,
}) => {
  const [phone, link] = [await newDevice(PHONE), await annsLink(page)];
  await phone.goto(link.slice(0, -40));
  await expect(phone.getByRole("alert")).toContainText("it is cut off");
  await expect(day(phone, 0)).toBeHidden();
  await expectAccessible(phone);
  await phone.getByLabel("Your link").fill(`Hello Ann, 100% yours:\n${link.replace(/.{70}/g, "$&\n")}`);
  await button(phone, "Open").tap();
  await expect(phone.getByRole("heading", { name: "Ann" })).toBeVisible();
});

test("the adjust round, the links and the sending screen pass axe on the example team", async ({ page, newDevice }) => {
  const phone = await newDevice(PHONE);
  await openExample(page);
  await expect(page.getByText("23 of 24 have answered")).toBeVisible();
  await expectAccessible(page);
  for (const title of ["Team link", "Keys", "Personal links"]) {
    await way(page, title).click();
    await expect(button(page, "Copy link")).toBeVisible();
    await expectAccessible(page);
    await closeDialog(page);
  }
  await button(page, "Close and fix the points").click();
  await expect(page.getByText("0 of 24 have answered")).toBeVisible();
  await expectAccessible(page);

  await phone.goto(await personalLink(page, "Carmen Ruiz"));
  await button(phone, /^Move from/)
    .first()
    .tap();
  await expect(phone.getByRole("heading", { name: "Your moves" })).toBeVisible();
  await expectAccessible(phone);
  await day(phone, 12).tap();
  await expect(phone.getByRole("dialog").getByRole("heading", { level: 3 })).toBeVisible();
  await expectAccessible(phone);
  await closeDialog(phone);
  await button(phone, "Send").tap();
  await expect(phone.getByRole("img", { name: /QR code/ })).toBeVisible();
  await expectAccessible(phone);
});
