import type { Page } from "@playwright/test";
import { expect, goToStep, openExample, PHONE, test } from "./support/index.ts";
import { button, savedWard } from "./support/planner.ts";
import { closeDialog, handOutKeys, open, paste, sendReply, teamLink, way } from "./support/round.ts";

test("two periods for 24 people take three posted links and two pasted threads each", async ({
  page: planner,
  newDevice,
  site,
}) => {
  test.setTimeout(300_000);
  await openExample(planner);
  const keys = await handOutKeys(planner);
  expect(new Set(keys).size).toBe(24);

  // One browser plays all the phones, each with storage of its own.
  const phone = await newDevice(PHONE);
  await phone.clock.setSystemTime("2027-01-11T10:00:00Z");
  await phone.goto("./staff/");
  const storages = keys.map(() => "{}");
  async function everyone<Result>(link: (person: number) => string, act: (phone: Page) => Promise<Result>) {
    const results: Result[] = [];
    for (const [person, stored] of storages.entries()) {
      await phone.evaluate((entries) => {
        localStorage.clear();
        Object.assign(localStorage, JSON.parse(entries));
        location.hash = "";
      }, stored);
      await expect(phone.getByRole("heading", { name: "My shifts" })).toBeVisible();
      await phone.goto(link(person));
      results.push(await act(phone));
      storages[person] = await phone.evaluate(() => JSON.stringify(localStorage));
    }
    return results;
  }
  await everyone(
    (person) => keys[person] ?? "",
    (phone) => expect(phone.getByText(/Your key for .* is on this phone/)).toBeVisible(),
  );

  async function postAndPaste(answer: (phone: Page) => Promise<unknown>) {
    const link = await teamLink(planner);
    const replies = await everyone(
      () => link,
      (phone) => answer(phone).then(() => sendReply(phone)),
    );
    const receipts = await paste(planner, replies.map((reply) => `[09:12] Here is mine: ${reply}`).join("\n"));
    await expect(receipts).toContainText("24 of 24 replies taken");
    await expect(receipts).not.toContainText(/Not authenticated|declined/);
    await closeDialog(planner);
  }

  for (const period of [1, 2]) {
    await postAndPaste(async (phone) => {
      await expect(button(phone, "Send")).toBeVisible();
      if (await button(phone, "Send").isDisabled()) await button(phone, "Fill for me").click();
    });
    await button(planner, "Close and fix the points").click();
    await expect(planner.getByText("0 of 24 have answered")).toBeVisible();
    await postAndPaste(async (phone) => {
      await expect(phone.getByRole("heading", { name: "Suggested moves" })).toBeVisible();
      const first = button(phone, /^Move from/).first();
      if (await first.isVisible()) await first.click();
    });
    expect((await savedWard(planner)).round.moves.length).toBeGreaterThan(11);
    await button(planner, "Close and go to Finish").click();
    await button(planner, "Finish the roster").click();
    await button(planner, "Accept").click();
    await expect(button(planner, "Accept")).toBeHidden();
    await goToStep(planner, "Publish");
    const [link, { people }] = [await teamLink(planner), await savedWard(planner)];
    const shown = await everyone(
      () => link,
      async (phone) => {
        await expect(phone.getByRole("heading", { name: "Your roster" })).toBeVisible();
        return phone.locator(".staff-code").allTextContents();
      },
    );
    expect(shown).toEqual(people.map((person) => person.roster ?? person.proposal));
    if (period === 2) break;
    await button(planner, "Start the next period").click();
    await expect(planner.getByText(/Now planning/)).toBeVisible();
    await goToStep(planner, "Proposals");
    await expect(way(planner, "Keys")).toContainText("24 of 24 sent");
  }

  await open(phone, `${site.url}staff/`);
  await expect(phone.getByRole("heading", { level: 2 })).toHaveText([/28 Feb 2027/, /28 Mar 2027/]);
});
