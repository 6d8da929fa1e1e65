import { caseFiles, importWithCli, openWardFile } from "./support/cases.ts";
import { cell, expect, expectAccessible, goToStep, openExample, test } from "./support/index.ts";
import { button, EMPTY_ROW, enter, expectRow, messages, savedWard, typeAt } from "./support/planner.ts";

const [DAY_COVER, NIGHT_COVER] = [24, 26];

test("typing a code shows in cover, points, hours, score and rules at once, and can be undone", async ({ page }) => {
  await openExample(page);
  const row = page.getByRole("row", { name: /Wim Peeters/ });
  await cell(page, NIGHT_COVER, 0).click();
  const have = Number((await cell(page, NIGHT_COVER, 0).locator(".have").innerText()).split(/\D/)[0]);
  await enter(page, "People needed on this day", String(have + 1));
  await expect(cell(page, NIGHT_COVER, 0)).toHaveAttribute("aria-label", `${have} of ${have + 1}, 1 short, 3 points`);
  await page.keyboard.press("Escape");

  await typeAt(page, EMPTY_ROW, 0, "n");
  await expect(cell(page, NIGHT_COVER, 0)).toHaveAttribute("aria-label", `${have + 1} of ${have + 1}, 2 points`);
  await expect(row).toContainText("8/642.00100%");
  await page.keyboard.type("d");
  await expect(cell(page, EMPTY_ROW, 1)).toHaveAccessibleName("D, breaks a rule");
  await expect(page.locator(".status-line")).toContainText("11 h");
  await expectAccessible(page);

  await page.keyboard.type("x");
  await expect(messages(page)).toContainText('there is no shift "x"');
  await page.keyboard.press("Control+z");
  await expectRow(page, EMPTY_ROW, 0, "N..");
  await page.keyboard.press("Control+y");
  await expectRow(page, EMPTY_ROW, 0, "ND.");
});

test("a range is filled, pinned, copied and pasted by keyboard", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await openExample(page);
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await page.getByRole("grid").focus();
  await press("Control+End", "Home", "ArrowUp", "ArrowUp", "ArrowUp", "ArrowUp", "Shift+ArrowRight", "e", ".");
  await expectRow(page, EMPTY_ROW, 0, "EE.");
  await expect(cell(page, EMPTY_ROW, 1)).toHaveAccessibleName("E, pinned");
  await press("Shift+ArrowRight", "Control+c");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/^E\tE\t\r?\n$/);

  const paste = async (text: string) => {
    await page.evaluate((block) => navigator.clipboard.writeText(block), text);
    await press("Control+v");
  };
  await paste("D\t\tn\r\nN\tN\t\r\n");
  await expectRow(page, EMPTY_ROW, 0, "D.N");
  await expectRow(page, EMPTY_ROW + 1, 0, "NN.");
  await paste("E\tE\r\nE\tQ\r\n");
  await expect(messages(page)).toContainText('Nothing was pasted. Row 2, column 2: there is no shift "Q"');
  await paste("E\nE\nE\n");
  await expect(messages(page)).toContainText("do not fit");
  await expectRow(page, EMPTY_ROW, 0, "D.N");
  await press("Delete");
  await expectRow(page, EMPTY_ROW, 0, "...");
});

test("from Finish on, an edit changes the roster and leaves the proposal", async ({ page }) => {
  await openExample(page);
  await typeAt(page, 0, 0, "  ");
  await goToStep(page, "Finish");
  await typeAt(page, 0, 0, "d");
  await expect(cell(page, 0, 0)).toHaveAccessibleName(/^D, was off/);
  await expect(page.getByRole("row", { name: /Aisha/ })).toContainText("96%");
  const [aisha] = (await savedWard(page)).people;
  expect([aisha?.proposal[0], aisha?.roster?.[0]]).toEqual(["", "D"]);
});

test("a broken rule is listed in words and can be approved", async ({ page }) => {
  await openExample(page);
  await typeAt(page, EMPTY_ROW, 0, "ed      ddd   ddd");
  await button(page, "1 broken rule").click();
  const dialog = page.getByRole("dialog");
  await expect(dialog.getByRole("listitem").first()).toContainText(/Wim Peeters.*Feb.*8 h.*11 h/);
  await expectAccessible(page);
  await button(dialog, "Approve").click();
  await expect(dialog).toContainText("No hard rule is broken without your approval");
  await page.keyboard.press("Escape");
  await expect(button(page, "Rules kept")).toBeFocused();
  await button(page, "Key").click();
  await expectAccessible(page);
});

test("a short slot lists who could take it and what stops the others", async ({ page }) => {
  await openExample(page);
  await goToStep(page, "Finish");
  const id = await page.locator(`[id^=cell-${DAY_COVER}-].short`).first().getAttribute("id");
  const slot = page.locator(`#${id}`);
  const have = async () => Number.parseInt(await slot.innerText(), 10);
  const before = await have();
  await slot.click();
  await page.getByText(/What stops the others/).click();
  await expect(page.getByRole("dialog")).toContainText(/With this shift|Is needed on/);
  await expectAccessible(page);
  await button(page, /^Give it to/)
    .first()
    .click();
  await expect.poll(have).toBe(before + 1);
  await expect(button(page, /^(1 broken rule|Rules kept)$/)).toBeVisible();
});

for (const [people, days] of [
  [730, 28],
  [150, 364],
] as const) {
  test(`${people} people by ${days} days draw only the cells in sight, and the last can be edited`, async ({
    page,
  }) => {
    await openWardFile(page, importWithCli(caseFiles(people, days)));
    await goToStep(page, "Proposals");
    await page.getByRole("grid").focus();
    for (const key of ["Control+End", "ArrowUp", "ArrowUp", "ArrowUp", "Delete", "n"]) await page.keyboard.press(key);
    await expect(cell(page, people - 1, days - 1)).toHaveText("N");
    await expect(cell(page, people - 1, days - 1)).toBeInViewport({ ratio: 0.9 });
    await expect(page.getByRole("rowheader", { name: `Person ${people}` })).toBeInViewport();
    await page.keyboard.press("Home");
    await expect(page.getByRole("columnheader", { name: "Hours" })).toBeInViewport();
    expect(await page.locator("[role=gridcell]").count()).toBeLessThan(2500);
  });
}

test("the team prints on a landscape page, and one person on an upright one", async ({ page }) => {
  await openExample(page);
  await page.evaluate(() => {
    window.print = () => {};
  });
  async function printed(item: string, text: string) {
    await button(page, "Print").click();
    await page.getByRole("menuitem", { name: item }).click();
    await expect(page.locator("#print")).toContainText(text);
    const pdf = (await page.pdf({ preferCSSPageSize: true })).toString("latin1");
    const sizes = [...pdf.matchAll(/\/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]/g)];
    return sizes.map(([, width, height]) => (Number(width) > Number(height) ? "landscape" : "upright"));
  }
  expect(await printed("The whole team", "Yara Aziz")).toEqual(["landscape"]);
  expect(await printed("Only Aisha Rahman", "07:00–15:00")).toEqual(["upright"]);
});
