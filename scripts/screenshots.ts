// Makes the pictures in docs/images from the example team: `npm run screenshots`.
import { expect, goToStep, openExample, PHONE, test } from "../tests/support/index.ts";
import { button } from "../tests/support/planner.ts";
import { day, personalLink } from "../tests/support/round.ts";

test("the planner's picture", async ({ page }) => {
  await openExample(page);
  await goToStep(page, "Finish");
  await button(page, "Finish the roster").click();
  await expect(page.getByRole("grid", { name: "Roster, preview" })).toBeVisible();
  await expect(page.getByRole("radio", { name: /changed days/ })).toHaveCount(3);
  await expect(page.getByText("Looking for ways")).toBeHidden();
  await page.mouse.move(0, 0);
  await page.screenshot({ path: "docs/images/planner.png" });
});

test("the staff's picture", async ({ page, newDevice }) => {
  const [phone, screens] = [await newDevice({ ...PHONE, deviceScaleFactor: 2 }), [] as string[]];
  async function capture(heading: string) {
    await expect(phone.getByRole("heading", { name: heading, exact: true })).toBeVisible();
    await phone.evaluate(() => document.fonts.ready.then(() => scrollTo(0, 0)));
    screens.push((await phone.screenshot()).toString("base64"));
  }
  await openExample(page);
  await phone.goto(await personalLink(page, "Wim Peeters"));
  for (const index of [0, 1, 8, 9, 16]) await day(phone, index).tap();
  await phone.getByRole("radio", { name: "Night" }).check();
  for (const index of [15, 23, 24]) await day(phone, index).tap();
  await expect(day(phone, 24)).toHaveAccessibleName(/: Night/);
  await capture("Propose your shifts");

  await goToStep(page, "Adjust");
  await phone.goto(await personalLink(page, "Ben Carter"));
  await capture("Suggested moves");

  await goToStep(page, "Finish");
  await button(page, "Finish the roster").click();
  await button(page, "Accept").click();
  await expect(button(page, "Accept")).toBeHidden();
  await goToStep(page, "Publish");
  await button(page, /^Show \d+ more/).click();
  const changed = page.getByRole("listitem").filter({ hasText: "2 changes" }).first();
  await phone.goto(await personalLink(page, await changed.locator("strong").innerText()));
  await capture("Your roster");

  const sheet = await newDevice({ viewport: { width: 1176, height: 788 }, deviceScaleFactor: 1.5 });
  const style = "width:360px;border-radius:14px;outline:1px solid #b9c0c8";
  const images = screens.map((screen) => `<img style="${style}" src="data:image/png;base64,${screen}">`);
  await sheet.setContent(`<body style="margin:24px;display:flex;gap:24px">${images.join("")}</body>`);
  await sheet.screenshot({ path: "docs/images/staff.png", omitBackground: true });
});
