// What a phone has to fetch. It holds for the build with Debian's compiler.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { preview } from "vite";
import { findChromium } from "../../scripts/chromium.mjs";

const MOST_KB = 340;

test(`the staff page loads at most ${MOST_KB} KB gzipped`, async (t) => {
  const server = await preview({ preview: { port: 0, host: "127.0.0.1" }, logLevel: "silent" });
  t.after(() => server.close());
  const browser = await chromium.launch({ executablePath: findChromium() });
  t.after(() => browser.close());
  const context = await browser.newContext({ serviceWorkers: "block", locale: "fi" });
  const loaded = new Set();
  context.on("request", (request) => loaded.add(new URL(request.url()).pathname.replace(/\/$/, "/index.html")));
  const [, link] = readFileSync("tests/samples/released/personal-link-bo.txt", "utf8").trim().split("#");
  const page = await context.newPage();
  await page.goto(`${server.resolvedUrls.local[0]}staff/#${link}`);
  await page.waitForSelector(".staff-day");

  const kilobytes = [...loaded].reduce((sum, path) => sum + gzipSync(readFileSync(`dist${path}`)).length / 1000, 0);
  t.diagnostic(`${kilobytes.toFixed(0)} KB`);
  assert.ok([...loaded].some((path) => path.endsWith(".wasm")));
  assert.ok(kilobytes <= MOST_KB, `${kilobytes.toFixed(0)} KB`);
});
