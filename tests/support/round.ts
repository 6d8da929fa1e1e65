import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import init, * as core from "../../web/wasm/planner.js";
import { cli, expect, openFiles } from "./index.ts";
import { button } from "./planner.ts";

await init({ module_or_path: await readFile(new URL("../../web/wasm/planner_bg.wasm", import.meta.url)) });

/**
 * February 2027 with three shifts, at Proposals. Everyone owes 8 hours a week, and Day needs one person on each
 * Monday, Wednesday and Friday.
 */
export function smallTeam(names = ["Ann", "Bo", "Cy"]): core.Ward {
  const example = core.exampleTeam("2027-01-11");
  const [model, someone] = [example.shifts[0], example.people[0]] as [core.Shift, core.Person];
  const shift = (code: string, name: string, start: string, end: string, needs: number[]): core.Shift => ({
    ...model,
    ...{ code, name, times: { start, end }, unpaid: 0, skills: [], mix: [] },
    demand: {
      weekly: needs.map((people) => ({ min: people, max: people })) as core.Demand["weekly"],
      holiday: undefined,
      exceptions: [],
    },
  });
  const person = (name: string, place: number): core.Person => ({
    ...someone,
    ...{ id: place + 1, name, skills: [], allowed: undefined, wishes: [], pins: [], history: [], carried: [] },
    contract: { weekly: 8 * 60, under: undefined, over: undefined, balance: 0 },
    proposal: Array(28).fill(""),
  });
  const nobody = Array(7).fill(0);
  const shifts = [
    shift("D", "Day", "07:00", "15:00", [1, 0, 1, 0, 1, 0, 0]),
    shift("E", "Evening", "15:00", "23:00", nobody),
    shift("N", "Night", "23:00", "07:00", nobody),
  ];
  const ward = { ...core.newTeam("Ward 4", "2027-02-01", 28), shifts, people: names.map(person) };
  return core.changed({ earlier: [], ward, later: [] }, { goTo: "proposals" }).ward;
}

export const wardFile = (ward: core.Ward) => JSON.stringify({ format: "selfroster-ward", version: 1, ward });

export async function openTeam(page: Page, ward = smallTeam()) {
  await page.clock.setSystemTime("2027-01-11T09:00:00Z");
  await page.goto("./");
  await expect(page.getByRole("button", { name: "Try the example team" })).toBeVisible();
  await openFiles(page, { "team.json": wardFile(ward) });
  await expect(page.getByRole("grid")).toBeVisible();
}

/** One of a panel's large buttons, whose name goes on with a hint. */
export const way = (page: Page, title: string) => button(page, new RegExp(`^${title} `));

export const closeDialog = (page: Page) => page.getByRole("dialog").getByRole("button", { name: "Close" }).click();

/** A day of the staff calendar, counted from zero. */
export const day = (page: Page, index: number) => page.locator(".staff .staff-day").nth(index);

export async function personalLink(planner: Page, name: string) {
  await way(planner, "Personal links").click();
  await planner.getByRole("combobox", { name: "Person" }).selectOption({ label: name });
  const link = await planner.getByRole("textbox", { name: `Link for ${name}` }).inputValue();
  await closeDialog(planner);
  return link;
}

export async function teamLink(planner: Page) {
  await way(planner, "Team link").click();
  const link = await planner.getByRole("textbox", { name: "Team link" }).inputValue();
  await closeDialog(planner);
  return link;
}

/** Taps one day of the first week and repeats the week. */
export async function proposeEveryWeek(page: Page, weekday: number) {
  await day(page, weekday).click();
  await button(page, "Repeat").click();
  await page.getByRole("menuitem").first().click();
  await expect(day(page, weekday + 21)).toHaveAccessibleName(/: Day/);
}

export async function sendReply(page: Page) {
  await button(page, "Send").click();
  const link = await page.getByRole("textbox", { name: "Your reply" }).inputValue();
  await closeDialog(page);
  return link;
}

/** Pastes the text, and gives the dialog that says what became of each reply. */
export async function paste(planner: Page, text: string) {
  await planner.getByRole("textbox", { name: "Paste replies" }).fill(text);
  await button(planner, "Take in replies").click();
  return planner.getByRole("dialog");
}

/** Loads the page afresh, as a tap in a chat app does. */
export async function open(page: Page, link: string) {
  await page.goto("about:blank");
  await page.goto(link);
}

/** Copies each key in turn, as a planner who sends them one by one. */
export async function handOutKeys(planner: Page) {
  const [keys, next] = [[] as string[], button(planner, "Next person")];
  await way(planner, "Keys").click();
  const field = planner.getByRole("textbox", { name: /^Key for/ });
  for (;;) {
    await expect(field).not.toHaveValue(keys.at(-1) ?? "");
    keys.push(await field.inputValue());
    await button(planner, "Copy link").click();
    await expect(planner.getByLabel("Sent", { exact: true })).toBeChecked();
    if (await next.isDisabled()) break;
    await next.click();
  }
  await closeDialog(planner);
  return keys;
}

/** Someone's reply to the open step, made without a phone. */
export const replyOf = (link: string, ...flags: string[]) => cli("round", "reply", link, ...flags).trim();
