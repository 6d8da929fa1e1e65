import type { Locator, Page } from "@playwright/test";
import { cell, expect, PHONE, test } from "./support/index.ts";
import { button } from "./support/planner.ts";
import { day, openTeam } from "./support/round.ts";

const MOST_TAB_STOPS = 80;

async function tabTo(target: Locator) {
  await expect(target).toBeEnabled();
  for (let stops = 0; stops < MOST_TAB_STOPS; stops++) {
    if (await target.evaluate((element) => element === document.activeElement)) return;
    await target.page().keyboard.press("Tab");
  }
  throw new Error(`The Tab key does not reach ${target}`);
}

async function press(page: Page, name: string | RegExp) {
  await tabTo(button(page, name).first());
  await page.keyboard.press("Enter");
}

/** Reads the link that the open dialog shows, and closes the dialog. */
async function takeLink(page: Page) {
  const field = page.getByRole("dialog").locator("input[readonly]");
  await tabTo(field);
  const link = await field.inputValue();
  await page.keyboard.press("Escape");
  return link;
}

test("the whole round can be done by keyboard", async ({ page: planner, newDevice }) => {
  const staff = await newDevice({ viewport: PHONE.viewport });
  async function invite(name: string) {
    await press(planner, `Link for ${name}`);
    await staff.goto(await takeLink(planner));
    await expect(staff.getByRole("heading", { name })).toBeVisible();
  }
  async function answer() {
    await press(staff, "Send");
    const reply = await takeLink(staff);
    await tabTo(planner.getByRole("textbox", { name: "Paste replies" }));
    await planner.keyboard.insertText(reply);
    await press(planner, "Take in replies");
    await expect(planner.getByRole("dialog")).toContainText("1 of 1 reply taken");
    await planner.keyboard.press("Escape");
  }

  await openTeam(planner);
  await invite("Ann");
  await tabTo(staff.getByRole("radio", { name: "Day" }));
  await staff.keyboard.press("ArrowRight");
  await tabTo(day(staff, 0));
  await staff.keyboard.press("ArrowRight");
  await staff.keyboard.press("Space");
  await press(staff, "Repeat");
  await staff.keyboard.press("Enter");
  await answer();
  await expect(cell(planner, 0, 22)).toHaveText("E");

  await press(planner, "Close and fix the points");
  await expect(planner.getByText("0 of 3 have answered")).toBeVisible();
  await invite("Ann");
  await press(staff, /^Move from/);
  await answer();

  await press(planner, "Close and go to Finish");
  await press(planner, "Finish the roster");
  await press(planner, "Accept");
  await expect(button(planner, "Accept")).toBeHidden();
  await press(planner, /Publish/);
  await invite("Ann");
  await expect(staff.getByText(/Ann moves from/).first()).toBeVisible();
  await Promise.all([staff.waitForEvent("download"), press(staff, "Add to my calendar")]);

  await press(planner, "Start the next period");
  await expect(planner.getByText(/Now planning/)).toBeVisible();
});
