import type { Page } from "@playwright/test";
import { planAndPublish, setUpCareHome } from "./support/care-home.ts";
import { cell, expect, expectAccessible, goToStep, openExample, openFiles, test } from "./support/index.ts";
import {
  button,
  EMPTY_ROW,
  expectRow,
  messages,
  openPeriod,
  savedWard,
  saveFile,
  teamMenu,
  typeAt,
} from "./support/planner.ts";
import { closeDialog, way } from "./support/round.ts";

const savedTeam = async (page: Page) => JSON.parse(String((await saveFile(page)).body));

test("illness in March reaches April's history and balance while April is in Proposals, and both outlive a reload", async ({
  page,
}) => {
  await setUpCareHome(page);
  await planAndPublish(page);
  const march = await savedWard(page);
  const ill = march.people.findIndex(({ roster }) => roster?.[9]);
  await button(page, "Start the next period").click();
  await expect(page.getByText(/Now planning/)).toBeVisible();
  await goToStep(page, "Proposals");
  await typeAt(page, 1, 3, "n");
  const before = await savedWard(page);

  await openPeriod(page, /^Mar Running/);
  await cell(page, ill, 20).click();
  await way(page, "Someone is ill").click();
  await expect(page.getByLabel("First day")).toHaveValue("2027-03-10");
  await button(page, "Record it and find cover").click();
  await expect(button(page, /^Choose: /).first()).toBeVisible();
  for (const more of await button(page.getByRole("dialog"), /^Show \d+ more/).all()) await more.click();
  await button(page, /^Choose: .*extra shift/)
    .first()
    .click();
  await expect(page.getByText("Has enough people")).toBeVisible();
  await closeDialog(page);
  await expect(page.getByRole("heading", { name: "Must be told" })).toBeVisible();
  await expectAccessible(page);
  await typeAt(page, ill, 30, "al");
  await expect(cell(page, ill, 30)).toHaveText("AL");
  const whole = await savedTeam(page);

  await page.reload();
  await expect(cell(page, ill, 9)).toHaveText("S");
  await openPeriod(page, /^Apr Proposals/);
  await expect(cell(page, 1, 3)).toHaveText("N");
  const { earlier, ward: april } = await savedTeam(page);
  expect([earlier[0].people, april.people]).toEqual([whole.ward.people, whole.later[0].people]);
  expect(april.people.map(({ history }) => history)).toEqual(earlier[0].people.map(({ roster }) => roster));
  const standIn = april.people.findIndex(({ history }, place) => history[9] && !before.people[place]?.history[9]);
  expect(
    april.people[standIn].contract.balance - (before.people[standIn]?.contract?.balance ?? 0),
  ).toBeGreaterThanOrEqual(8 * 60);
});

test("opening last period's file leaves the new period whole, whichever version is chosen", async ({ page }) => {
  await openExample(page);
  const february = await saveFile(page);
  await typeAt(page, EMPTY_ROW, 0, "n");
  await button(page, "Add the next period").click();
  await expect(page.getByText(/Now planning/)).toBeVisible();
  await goToStep(page, "Proposals");
  await typeAt(page, 0, 0, "l");
  for (const [choice, entry] of [
    ["Keep mine", "N"],
    ["Use the file", "."],
  ] as const) {
    await openFiles(page, { [february.name]: february.body });
    await expect(page.getByRole("dialog").locator(".primary")).toHaveText("Keep mine");
    await button(page, choice).click();
    await expect(button(page, /^Feb/)).toHaveAttribute("aria-current", "true");
    await savedTeam(page);
    await page.reload();
    await expectRow(page, EMPTY_ROW, 0, entry);
    await openPeriod(page, /^1 Mar/);
    await expectRow(page, 0, 0, "L");
    expect((await savedWard(page)).people[EMPTY_ROW]?.history[0] || ".").toBe(entry);
  }
});

test("an earlier version can be restored after a reload", async ({ page }) => {
  await openExample(page);
  await typeAt(page, EMPTY_ROW, 0, "n");
  await goToStep(page, "Adjust");
  await typeAt(page, EMPTY_ROW, 0, "e");
  await saveFile(page);
  await page.reload();
  await teamMenu(page, "Earlier versions");
  await expect(button(page, "Restore").first()).toBeVisible();
  await expectAccessible(page);
  await button(page, "Restore").first().click();
  await expectRow(page, EMPTY_ROW, 0, "N");
});

test("changes go to the chosen file by themselves, but never over someone else's", async ({ page }) => {
  // The picker cannot be driven, so it gives a real file in the browser's private folder.
  await page.addInitScript(() => {
    const showSaveFilePicker = async () =>
      (await navigator.storage.getDirectory()).getFileHandle("team.json", { create: true });
    Object.assign(window, { showSaveFilePicker });
  });
  const read = () =>
    page.evaluate(async () => (await (await window.showSaveFilePicker()).getFile()).text().catch(() => ""));
  const firstDay = async () => JSON.parse((await read()) || "{}").ward?.people[EMPTY_ROW].proposal[0];
  await openExample(page);
  await teamMenu(page, "Save automatically");
  await expect(page.getByText("Saves automatically")).toBeVisible();
  await typeAt(page, EMPTY_ROW, 0, "n");
  await expect.poll(firstDay).toBe("N");
  await expect(page.getByText("Saves automatically")).toBeVisible();

  await page.evaluate(
    async (text) => {
      const stream = await (await window.showSaveFilePicker()).createWritable();
      await stream.write(text);
      await stream.close();
    },
    (await read()).replace("Wim Peeters", "Wim P"),
  );
  await typeAt(page, EMPTY_ROW, 0, "e");
  await expect(messages(page)).toContainText("Someone else has changed team.json");
  expect(await firstDay()).toBe("N");
});
