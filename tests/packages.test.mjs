// Installs each package outside the checkout and finishes a roster with it. The installs that compile reuse what is
// already built, which saves minutes.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "@playwright/test";
import { build, preview } from "vite";
import { findChromium } from "../scripts/chromium.mjs";

const TARGET = resolve(process.env.CARGO_TARGET_DIR ?? "target");
const SHEETS = ["shifts", "demand", "proposals"].map((name) => resolve(`examples/team/${name}.csv`));
const scratch = mkdtempSync(join(tmpdir(), "selfroster-packages-"));
const repository = join(scratch, "repository");
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/.test(name)),
  ),
  CARGO_TARGET_DIR: TARGET,
  GIT_CONFIG_COUNT: "1",
  GIT_CONFIG_KEY_0: "core.hooksPath",
  GIT_CONFIG_VALUE_0: join(scratch, "hooks"),
};
const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: "pipe" });
let expected;

function finishWith(program) {
  run(scratch, program, "import", ...SHEETS, "-o", "ward.json");
  run(scratch, program, "finish", "ward.json", "--method", "best", "-o", "roster.csv");
  return readFileSync(join(scratch, "roster.csv"), "utf8");
}

function install(name, source) {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), '{ "private": true, "type": "module" }');
  cpSync("examples/finish.mjs", join(project, "finish.mjs"));
  run(project, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", source);
  return project;
}

before(() => {
  expected = finishWith(join(TARGET, "debug", "selfroster"));
  assert.notEqual(expected, readFileSync(SHEETS[2], "utf8"));
  const files = run(".", "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files.filter(existsSync)) cpSync(file, join(repository, file));
  run(repository, "git", "init", "--quiet");
  run(repository, "git", "add", "--all");
  run(
    repository,
    "git",
    "-c",
    "user.name=Test",
    "-c",
    "user.email=test@example.org",
    "commit",
    "--quiet",
    "-m",
    "Test",
  );
});

after(() => rmSync(scratch, { recursive: true }));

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

test("cargo install from a git URL", () => {
  const root = join(scratch, "cargo");
  const optimised = ["core", "fill", "finish", "plan", "rotate", "search"];
  const plainly = optimised.flatMap((name) => ["--config", `profile.dev.package.selfroster-${name}.opt-level=0`]);
  const quickly = ["--quiet", "--debug", ...plainly];
  const source = ["--locked", "--git", pathToFileURL(repository).href, "selfroster"];
  // The dependencies are shared, but the binary that other tests are running must stay.
  const folders = ["--config", `build.build-dir=${JSON.stringify(TARGET)}`, "--target-dir", join(scratch, "target")];
  run(scratch, "cargo", "install", ...quickly, ...folders, "--root", root, ...source);
  assert.equal(finishWith(join(root, "bin", "selfroster")), expected);
});

test("npm install from a git URL", () => {
  // Cargo goes by the age of files. With old dates on the clone it finds the checkout's build of the same sources fresh.
  mkdirSync(env.GIT_CONFIG_VALUE_0);
  const hook = "#!/bin/sh\ngit ls-files -z | xargs -0 touch -t 200001010000\n";
  writeFileSync(join(env.GIT_CONFIG_VALUE_0, "post-checkout"), hook, { mode: 0o755 });
  const project = install("from-git", `git+${pathToFileURL(repository).href}`);
  assert.equal(run(project, "node", "finish.mjs", ...SHEETS), expected);
  assert.ok(existsSync(join(project, "node_modules/selfroster/dist/index.html")));
});
