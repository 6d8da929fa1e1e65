import { readFileSync } from "node:fs";
import { caseFiles } from "./support/cases.ts";
import { expect, expectAccessible, goToStep, openFiles, PHONE, test } from "./support/index.ts";
import { button, enter, savedWard } from "./support/planner.ts";
import { closeDialog, day, openTeam, teamLink, way } from "./support/round.ts";

const onDisk = (name: string) => new URL(`../dist/${name}`, import.meta.url).href;
const sample = (path: string) => readFileSync(new URL(path, import.meta.url), "utf8");

test("selfroster.html opens from disk with no network, imports sheets, finishes and saves", async ({
  page,
  context,
}) => {
  const requests: string[] = [];
  context.on("request", (request) => /^(blob|data):/.test(request.url()) || requests.push(request.url()));
  await context.setOffline(true);
  await page.goto(onDisk("selfroster.html"));
  await expect(button(page, "Try the example team")).toBeVisible();
  await openFiles(page, caseFiles(12, 28));
  await button(page.getByRole("dialog"), "Import").click();
  await goToStep(page, "Finish");
  await button(page, "Finish the roster").click();
  await button(page, "Accept").click();
  await expect(button(page, "Accept")).toBeHidden();
  const { people, round } = await savedWard(page);
  expect([people.length, round.changes.length > 0]).toEqual([12, true]);
  await page.reload();
  await expect(page.getByRole("rowheader", { name: /Person 12/ })).toBeVisible();

  await goToStep(page, "Proposals");
  await way(page, "Team link").click();
  await expect(page.getByText("its links open only here")).toBeVisible();
  await closeDialog(page);
  await way(page, "Shared device").click();
  await page.getByLabel("Language").selectOption("nl");
  await button(page, /^Person 12/).click();
  await expect(page.getByRole("heading", { name: "Stel je diensten voor" })).toBeVisible();
  expect(new Set(requests)).toEqual(new Set([onDisk("selfroster.html")]));
});

test("the site's pages say what to do when they are opened from disk", async ({ page, faults }) => {
  await page.goto("./");
  await expect(page.getByText("This page needs a web server")).toBeHidden();
  for (const name of ["index.html", "staff/index.html"]) {
    await page.goto(onDisk(name));
    await page.getByRole("link", { name: "selfroster.html" }).click();
    await expect(button(page, "Try the example team")).toBeVisible();
  }
  // The browser has refused their scripts.
  faults.length = 0;
});

test("links from this computer come with a question for the address, which the team keeps", async ({ page }) => {
  await openTeam(page);
  await way(page, "Team link").click();
  await expect(page.getByText("its links open only here")).toBeVisible();
  await expectAccessible(page);
  await enter(page, "Address for staff", "our ward");
  await expect(page.getByRole("dialog")).toContainText("it is not a site's address");
  await enter(page, "Address for staff", "example.org/roster/staff/#sr3t.old");
  await expect(page.getByText("its links open only here")).toBeHidden();
  await closeDialog(page);
  expect(await teamLink(page)).toMatch(/^https:\/\/example\.org\/roster\/staff\/#sr4t\./);
  expect((await savedWard(page)).site).toBe("https://example.org/roster/");
});

test("a link and a draft in the first release's formats open whole on a phone", async ({ newDevice, site }) => {
  const phone = await newDevice(PHONE);
  await phone.clock.setSystemTime("2027-02-20T10:00:00Z");
  await phone.goto(`${site.url}staff/`);
  await phone.evaluate(
    (stored) => {
      for (const [key, value] of Object.entries(stored)) localStorage.setItem(key, JSON.stringify(value));
    },
    JSON.parse(sample("samples/phone-1.json")),
  );
  await phone.goto(`${site.url}staff/#${/^team (.*)/m.exec(sample("../crates/links/src/tests/samples.txt"))?.[1]}`);
  await expect(phone.getByRole("heading", { level: 1 })).toHaveText("Wilhelmina van der Heijden 3");
  await expect(day(phone, 3)).toHaveAccessibleName(/: Evening/);
  await expect(phone.getByText("Every Saturday: day off (strong)")).toBeVisible();
});
