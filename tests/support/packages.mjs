// A folder outside the checkout in which to install a package, and the roster that each package must give.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after } from "node:test";

export const TARGET = resolve(process.env.CARGO_TARGET_DIR ?? "target");
export const SHEETS = ["shifts", "demand", "proposals"].map((name) => resolve(`examples/team/${name}.csv`));
export const scratch = mkdtempSync(join(tmpdir(), "selfroster-packages-"));
export const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/.test(name)),
  ),
  CARGO_TARGET_DIR: TARGET,
  GIT_CONFIG_COUNT: "1",
  GIT_CONFIG_KEY_0: "core.hooksPath",
  GIT_CONFIG_VALUE_0: join(scratch, "hooks"),
};
export const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: "pipe" });

export function finishWith(program) {
  run(scratch, program, "import", ...SHEETS, "-o", "ward.json");
  run(scratch, program, "finish", "ward.json", "--method", "best", "-o", "roster.csv");
  return readFileSync(join(scratch, "roster.csv"), "utf8");
}

export function install(name, source) {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), '{ "private": true, "type": "module" }');
  cpSync("examples/finish.mjs", join(project, "finish.mjs"));
  run(project, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", source);
  return project;
}

after(() => rmSync(scratch, { recursive: true }));

export const expected = finishWith(join(TARGET, "debug", "selfroster"));
assert.notEqual(expected, readFileSync(SHEETS[2], "utf8"));
