import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { cell, expect, expectAccessible, goToStep, openExample, openFiles, test } from "./support/index.ts";
import {
  button,
  EMPTY_ROW,
  enter,
  expectRow,
  messages,
  savedWard,
  saveFile,
  showAllTeams,
  typeAt,
} from "./support/planner.ts";
import { builtFile } from "./support/site.ts";

test.beforeEach(({ page }) => void page.on("dialog", (dialog) => dialog.accept()));

const revision = (page: Page) =>
  page.evaluate(
    () =>
      new Promise<number>((resolve) => {
        const opening = indexedDB.open("selfroster");
        opening.onsuccess = () => {
          const reading = opening.result.transaction("teams").objectStore("teams").getAll();
          reading.onsuccess = () => resolve(reading.result[0]?.revision ?? 0);
        };
      }),
  );

/** Writes a record straight into version 1 of the database, as another tab or an earlier release would. */
const putRecord = (page: Page, record: object, onlyRevision = false) =>
  page.evaluate(
    ([fields, isUpdate]) =>
      new Promise((resolve) => {
        const opening = indexedDB.open("selfroster", 1);
        opening.onupgradeneeded = () => opening.result.createObjectStore("teams", { keyPath: "id" });
        opening.onsuccess = () => {
          const teams = opening.result.transaction("teams", "readwrite").objectStore("teams");
          const reading = teams.getAll();
          reading.onsuccess = () => teams.put({ ...(isUpdate ? reading.result[0] : {}), ...fields });
          teams.transaction.oncomplete = () => resolve(opening.result.close());
        };
      }),
    [record, onlyRevision] as const,
  );

test("a reload in mid-edit loses nothing", async ({ page }) => {
  await openExample(page);
  await typeAt(page, EMPTY_ROW, 0, "dde");
  await expectRow(page, EMPTY_ROW, 0, "DDE");
  await page.reload();
  await expectRow(page, EMPTY_ROW, 0, "DDE");

  await goToStep(page, "Set up");
  await page.getByLabel("Team name").pressSequentially("Half typed ");
  const asked = page.waitForEvent("dialog");
  await page.reload();
  expect((await asked).type()).toBe("beforeunload");
});

test("a team stored by the first release still opens", async ({ page }) => {
  await page.goto("./");
  await putRecord(page, JSON.parse(readFileSync(new URL("samples/stored-team-1.json", import.meta.url), "utf8")));
  await page.goto("./");
  await button(page, /^Linden Ward/).click();
  await expectRow(page, EMPTY_ROW, 0, "DDE.");
  await expect(cell(page, EMPTY_ROW, 3)).toHaveAccessibleName("off, pinned");
  await expect(page.getByRole("row", { name: /Wim Peeters/ })).toContainText("24/64");
});

test("several teams live in one browser, and a saved file brings one back", async ({ page }) => {
  await openExample(page);
  await typeAt(page, EMPTY_ROW, 0, "n");
  await expect(page.getByText("No file saved yet")).toBeVisible();
  const file = await saveFile(page);
  await expect(page.getByText(/^File saved/)).toBeVisible();
  await typeAt(page, EMPTY_ROW, 0, "e");
  await expect(page.getByText("Changed since")).toBeVisible();
  await goToStep(page, "Publish");
  await expect(button(messages(page), "Save now")).toBeVisible();

  await showAllTeams(page);
  await button(page, "Start a team").click();
  await enter(page, "Team name", "Second");
  await openFiles(page, { "cut.json": file.body.subarray(0, 500) });
  await expect(messages(page)).toContainText("cut.json, row 1, column 500: the file is cut off");
  await openFiles(page, { "new.json": String(file.body).replace(/"version":\d+/, '"version":99') });
  await expect(messages(page)).toContainText("from a newer selfroster");
  await expect(page.getByLabel("Team name")).toHaveValue("Second");

  await openFiles(page, { [file.name]: file.body });
  await button(page, "Use the file").click();
  await expectRow(page, EMPTY_ROW, 0, "N");
  await button(page, "Undo").click();
  await expectRow(page, EMPTY_ROW, 0, "E");
  await showAllTeams(page);
  await expect(page.locator(".stored-teams strong")).toHaveCount(2);
  await expectAccessible(page);
  await button(page, "Remove Second").click();
  await expect(page.getByRole("dialog")).toContainText("changes that are in no file");
  await button(page, "Remove").click();
  await expect(page.locator(".stored-teams strong")).toHaveText(["Linden Ward (example)"]);
});

test("a second tab is announced, and each shows the other's edits", async ({ page, context }) => {
  await openExample(page);
  await expect.poll(() => revision(page)).toBe(1);
  const other = await context.newPage();
  await other.goto("./");
  await expect(messages(other)).toContainText("also open in another tab");
  await typeAt(other, EMPTY_ROW, 0, "d");
  await expectRow(page, EMPTY_ROW, 0, "D.");
  await expect(messages(page)).toContainText("changes from another tab");
  await typeAt(page, EMPTY_ROW, 1, "e");
  await expectRow(other, EMPTY_ROW, 0, "DE");
});

test("when another tab has written unnoticed, both versions are kept", async ({ page }) => {
  await openExample(page);
  await expect.poll(() => revision(page)).toBe(1);
  await putRecord(page, { revision: 7 }, true);
  await typeAt(page, EMPTY_ROW, 0, "n");
  await expect(messages(page)).toContainText("Another tab changed this team first");
  await expectRow(page, EMPTY_ROW, 0, ".");
  await showAllTeams(page);
  await button(page, /^Linden.*this tab's version/).click();
  await expectRow(page, EMPTY_ROW, 0, "N");
});

test("storage that refuses writes is reported, and the work can still be saved", async ({ page }) => {
  await openExample(page);
  const working = await page.evaluateHandle(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("The disk is full", "QuotaExceededError");
    };
    return put;
  });
  await typeAt(page, EMPTY_ROW, 0, "n");
  await expect(page.getByRole("alert")).toContainText("not storing your changes");
  await expectAccessible(page);
  await showAllTeams(page);
  await button(page.getByRole("dialog", { name: "Save this team first?" }), "Cancel").click();
  expect((await savedWard(page)).people[EMPTY_ROW]?.proposal[0]).toBe("N");

  await working.evaluate((put) => void Object.assign(IDBObjectStore.prototype, { put }));
  await typeAt(page, EMPTY_ROW, 1, "n");
  await expect(page.getByRole("alert")).toBeHidden();
  await page.reload();
  await expectRow(page, EMPTY_ROW, 0, "NN");
});

test("a worker that dies is replaced, and the user is told", async ({ page }) => {
  await openExample(page);
  await typeAt(page, EMPTY_ROW, 0, "d");
  await Promise.all(page.workers().map((worker) => worker.evaluate(() => void setTimeout(() => self.close()))));
  await page.keyboard.type("d");
  await expect(messages(page)).toContainText("has been restarted");
  await page.keyboard.type("d");
  await expect(page.getByRole("row", { name: /Wim Peeters/ })).toContainText("24/64");
});

test("the page may not run injected scripts", async ({ page, faults }) => {
  await page.goto("./");
  const ran = await page.evaluate(() => {
    document.head.append(Object.assign(document.createElement("script"), { text: "document.title = 'injected'" }));
    return document.title === "injected";
  });
  expect(ran).toBe(false);
  await expect.poll(() => faults.join()).toContain("Content Security Policy");
  faults.length = 0;
});

test.describe("the installed app", () => {
  test.use({ serviceWorkers: "allow" });
  const installed = (page: Page) => page.waitForFunction(() => navigator.serviceWorker.controller !== null);

  test("works offline after one visit", async ({ page, context, site }) => {
    await page.goto("./");
    await installed(page);
    const devtools = await context.newCDPSession(page);
    const { installabilityErrors } = await devtools.send("Page.getInstallabilityErrors");
    expect(installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito")).toEqual([]);
    site.close();
    await openExample(page);
    await goToStep(page, "Finish");
    await button(page, "Finish the roster").click();
    await button(page, "Accept").click();
    await expect(button(page, "Go on to Publish")).toBeVisible();
  });

  test("gives a phone only the staff's part, and the rest once the planner's page is opened", async ({ page }) => {
    const hasPlanner = () =>
      page.evaluate(async () => {
        const kept = await Promise.all((await caches.keys()).map(async (name) => (await caches.open(name)).keys()));
        return kept.flat().some(({ url }) => url.includes("planner_bg"));
      });
    await page.goto("./staff/");
    await installed(page);
    const { data } = await (await page.context().newCDPSession(page)).send("Page.getAppManifest");
    expect(JSON.parse(data ?? "")).toMatchObject({ name: "My shifts", start_url: "./" });
    expect(await hasPlanner()).toBe(false);
    await page.goto("./");
    await page.waitForFunction(() => navigator.serviceWorker.controller?.scriptURL.endsWith("/sw.js"));
    expect(await hasPlanner()).toBe(true);
    await expect(messages(page)).toBeEmpty();
  });

  test("updates when asked, and keeps the work", async ({ page, site }) => {
    await openExample(page);
    await installed(page);
    const [html, worker] = [String(await builtFile("index.html")), String(await builtFile("sw.js"))];
    site.replaced.set("index.html", html.replace("<body>", '<body data-release="next">'));
    site.replaced.set("sw.js", worker.replace(/(url:"index\.html",revision:")/, "$1next"));
    await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
    await expect(messages(page)).toContainText("A new version");
    await typeAt(page, EMPTY_ROW, 0, "de");
    await button(page, "Update now").click();
    await expect(page.locator("body")).toHaveAttribute("data-release", "next");
    await expectRow(page, EMPTY_ROW, 0, "DE");
  });
});
