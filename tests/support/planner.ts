import { expect, type Locator, type Page } from "@playwright/test";
import type { Ward } from "../../web/wasm/planner.js";
import { cell, downloaded } from "./index.ts";

export const button = (within: Page | Locator, name: string | RegExp) =>
  within.getByRole("button", { name, exact: true });

export const setUpPage = (page: Page, title: string) =>
  page.getByRole("navigation", { name: "Set-up pages" }).getByRole("button", { name: title }).click();

/** Types in a field and leaves it, which is when it counts. */
export async function enter(within: Page | Locator, label: string, text: string) {
  const field = within.getByLabel(label, { exact: true });
  await field.fill(text);
  await field.blur();
}

export const choose = (within: Page | Locator, label: string, option: string) =>
  within.getByLabel(label, { exact: true }).selectOption({ label: option });

export async function typeAt(page: Page, person: number, day: number, keys: string) {
  await cell(page, person, day).click();
  await page.keyboard.type(keys);
}

/** `expected` has a character a day from `first`, with a dot for a day off. */
export async function expectRow(page: Page, person: number, first: number, expected: string) {
  const read = async (day: number) => (await cell(page, person, first + day).textContent()) || ".";
  await expect.poll(async () => (await Promise.all([...expected].map((_, day) => read(day)))).join("")).toBe(expected);
}

export const saveFile = (page: Page) => downloaded(page, () => button(page, "Save file").click());

export const savedWard = async (page: Page): Promise<Ward> => JSON.parse(String((await saveFile(page)).body)).ward;

export const showAllTeams = (page: Page) => teamMenu(page, "All teams");

export const messages = (page: Page) => page.getByRole("region", { name: "Messages" });

/** In the example team, the row of the person who has proposed nothing. */
export const EMPTY_ROW = 22;

/** Pastes rows as Excel puts them on the clipboard, into the field that has this name. */
export async function pasteCells(page: Page, label: string, rows: (string | number)[][]) {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.getByLabel(label, { exact: true }).click();
  await page.evaluate(
    (text) => navigator.clipboard.writeText(text),
    rows.map((row) => `${row.join("\t")}\r\n`).join(""),
  );
  await page.keyboard.press("ControlOrMeta+v");
}

export const openPeriod = async (page: Page, name: RegExp) => {
  const tab = button(page.getByRole("navigation", { name: "Periods" }), name);
  await tab.click();
  await expect(tab).toHaveAttribute("aria-current", "true");
};

export async function teamMenu(page: Page, item: string) {
  await page.locator(".team-menu > button").click();
  await page.getByRole("menuitem", { name: item }).click();
}
