// Installs the built packages outside the checkout and finishes a roster with each.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "@playwright/test";
import { build, preview } from "vite";
import { findChromium } from "../scripts/chromium.mjs";
import { expected, install, run, SHEETS, scratch, TARGET } from "./support/packages.mjs";

test("the Rust example gives the command line's roster", () => {
  assert.equal(run(scratch, join(TARGET, "debug", "examples", "finish"), ...SHEETS), expected);
});

test("the tarball from npm pack", async (t) => {
  // npm runs `prepare` whatever it is told, so the built files are packed from a copy that has no such script.
  const copy = join(scratch, "built");
  for (const path of ["dist", "lib", "web/wasm", "docs", "README.md", "LICENSE"])
    cpSync(path, join(copy, path), { recursive: true });
  writeFileSync(
    join(copy, "package.json"),
    JSON.stringify({ ...JSON.parse(readFileSync("package.json", "utf8")), scripts: {} }),
  );
  const project = install("from-tarball", join(copy, run(copy, "npm", "pack", "--silent").trim()));
  const browser = await chromium.launch({ executablePath: findChromium() });
  t.after(() => browser.close());

  await t.test("finishes a roster in Node", () => {
    assert.equal(run(project, "node", "finish.mjs", ...SHEETS), expected);
  });

  await t.test("reads and writes ward files, lists violations and refuses bad input", async () => {
    const { wardFromJson, wardFromSheets } = await import(
      pathToFileURL(join(project, "node_modules/selfroster/lib/index.js"))
    );
    const ward = await wardFromJson(readFileSync(join(scratch, "ward.json"), "utf8"));
    const finished = ward.finish({ method: "best" });
    assert.deepEqual([finished.shortages, finished.provedBest, ward.violations()], [0, true, []]);
    assert.equal(await (await wardFromJson(finished.ward.toJson())).toCsv(), expected);
    const stuck = ward.finish({ method: "gentle", keep: 100, remedies: true });
    assert.ok(stuck.openPlaces > 0);
    const results = stuck.remedies.map(({ kind, finished }) => [kind, finished.openPlaces, finished.ward.violations()]);
    assert.deepEqual(results, [
      ["keepLess", 0, []],
      ["outsideCover", 0, []],
    ]);
    const sheets = SHEETS.map((name) => ({ name, content: readFileSync(name, "utf8") }));
    assert.match((await wardFromSheets(sheets, "fi")).violations()[0].text, /allowed/);
    await assert.rejects(wardFromJson('{"format":'), /cut off/);
    await assert.rejects(wardFromSheets([{ name: "empty.csv", content: "" }]), /empty\.csv/);
    assert.throws(() => ward.finish({ keep: 101 }), /0 to 100/);
  });

  await t.test("has types", () => {
    const check = () =>
      run(project, resolve("node_modules/.bin/tsc"), "--strict", "--noEmit", "--module", "nodenext", "typed.ts");
    const program = (method) =>
      `import { wardFromJson } from "selfroster"; (await wardFromJson("")).finish({ method: "${method}" });`;
    writeFileSync(join(project, "typed.ts"), program("best"));
    check();
    writeFileSync(join(project, "typed.ts"), program("worst"));
    assert.throws(check);
  });

  await t.test("finishes a roster through a bundler", async () => {
    const sheets = JSON.stringify(SHEETS.map((name) => ({ name, content: readFileSync(name, "utf8") })));
    const script = `import { wardFromSheets } from "selfroster";
      window.roster = wardFromSheets(${sheets}).then((ward) => ward.finish({ method: "best" }).ward.toCsv());`;
    writeFileSync(join(project, "index.html"), `<script type="module">${script}</script>`);
    const config = { root: project, configFile: false, logLevel: "error", preview: { port: 0 } };
    await build(config);
    const server = await preview(config);
    t.after(() => server.close());
    const page = await browser.newPage();
    await page.goto(server.resolvedUrls.local[0]);
    assert.equal(await page.evaluate("window.roster"), expected);
  });

  await t.test("serves staff on the local network", async () => {
    const server = spawn(join(project, "node_modules/.bin/selfroster-serve"), ["--port", "0", "--network"]);
    t.after(() => server.kill());
    // The last is this computer's address on its network, where it has one.
    const site = String(await once(server.stdout, "data"))
      .match(/http\S+/g)
      .at(-1);
    assert.match(await (await fetch(`${site}staff/`)).text(), /<title>My shifts/);
  });

  await t.test("serves the app", async () => {
    const server = spawn(join(project, "node_modules/.bin/selfroster-serve"), ["--port", "0"]);
    t.after(() => server.kill());
    const page = await browser.newPage();
    await page.goto(String(await once(server.stdout, "data")).match(/http\S+/)[0]);
    await page.getByRole("button", { name: "Try the example team" }).click();
    await page.getByRole("grid").waitFor();
  });
});
