// What a planner's and a nurse's browser held after one whole round, as an earlier build stored it.
import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { expect, PHONE, test } from "./support/index.ts";
import { button, expectRow, openPeriod, saveFile, teamMenu } from "./support/planner.ts";
import { open } from "./support/round.ts";

interface Storage {
  localStorage: Record<string, string>;
  indexedDb: { name: string; stores: { name: string; keyPath: string | string[] | null; records: object[] }[] }[];
}

const sample = (name: string) => readFileSync(new URL(`samples/released/${name}`, import.meta.url), "utf8");
const expected = JSON.parse(sample("expected.json"));
const linkIn = (name: string) => sample(name).trim().split("#")[1];

/** On a page of the site that runs no script, so that the app finds it all in place. */
async function restore(page: Page, site: string, name: string) {
  await page.clock.setSystemTime(`${expected.madeOn}T12:00:00Z`);
  await page.goto(`${site}icon.svg`);
  await page.evaluate(
    async (stored) => {
      for (const [key, value] of Object.entries(stored.localStorage)) localStorage.setItem(key, value);
      for (const { name, stores } of stored.indexedDb) {
        const opening = indexedDB.open(name, 1);
        opening.onupgradeneeded = () => {
          for (const { name, keyPath, records } of stores) {
            const store = opening.result.createObjectStore(name, { keyPath });
            for (const record of records) store.put(record);
          }
        };
        await new Promise((resolve) => opening.addEventListener("success", resolve));
        opening.result.close();
      }
    },
    JSON.parse(sample(name)) as Storage,
  );
}

const calendar = async (phone: Page) =>
  (await phone.locator(".staff .staff-code").allTextContents()).map((code) => code || ".").join("");

test("a planner's browser opens with both periods, its secret and its earlier versions", async ({ page, site }) => {
  await restore(page, site.url, "planner-storage.json");
  await page.goto("./");
  await expect(page.getByRole("grid")).toBeVisible();
  expect(JSON.parse(String((await saveFile(page)).body))).toMatchObject({
    ...JSON.parse(sample("team.json")),
    version: expect.any(Number),
  });
  await openPeriod(page, /Jan/);
  for (const [person, row] of Object.values<string>(expected.periods[0].rows).entries())
    await expectRow(page, person, 0, row);
  await teamMenu(page, "Earlier versions");
  await expect(button(page, "Restore").nth(5)).toBeVisible();
});

test("a nurse's phone opens with her key, her roster and her unsent draft", async ({ newDevice, site }) => {
  const phone = await newDevice(PHONE);
  await restore(phone, site.url, "nurse-storage.json");
  await phone.goto(`${site.url}staff/`);
  await button(phone, "Propose your shifts").click();
  await expect(phone.getByRole("heading", { level: 1 })).toHaveText(expected.nurse.name);
  await expect.poll(() => calendar(phone)).toBe(expected.nurse.februaryUnsent);
  for (const wish of expected.nurse.februaryWishes) await expect(phone.getByText(wish)).toBeVisible();
  await expect(phone.getByText("Not sent yet")).toBeVisible();

  await open(phone, `${site.url}staff/#${linkIn("team-link-publish.txt")}`);
  await expect.poll(() => calendar(phone)).toBe(expected.nurse.january);
  await open(phone, `${site.url}staff/#${linkIn("team-link-proposals.txt")}`);
  await expect(phone.getByText(/^Sent /)).toBeVisible();
  await expect.poll(() => calendar(phone)).toBe("D......D..L...D......D......");
});
