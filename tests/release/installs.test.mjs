// The installs from a git URL. They reuse what is already built, which saves minutes.
import assert from "node:assert/strict";
import { cpSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { env, expected, finishWith, install, run, SHEETS, scratch, TARGET } from "../support/packages.mjs";

const repository = join(scratch, "repository");

before(() => {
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
