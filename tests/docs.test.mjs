// Runs every `selfroster` command that the docs show, page by page in a folder with the example team.
import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { test } from "node:test";

const BINARIES = resolve(process.env.CARGO_TARGET_DIR ?? "target", "debug");
const env = { ...process.env, PATH: `${BINARIES}${delimiter}${process.env.PATH}` };
const pages = ["README.md", ...readdirSync("docs", { recursive: true }).map((name) => join("docs", name))].filter(
  (name) => name.endsWith(".md"),
);

const blocks = (text) => [...text.matchAll(/^```\w*\n(.*?)^```/gms)].map(([, block]) => block);

for (const page of pages) {
  const text = readFileSync(page, "utf8");
  const lines = blocks(text).flatMap((block) => block.replaceAll("\\\n", "").split("\n"));
  const commands = lines.filter((line) => line.startsWith("selfroster "));

  if (commands.length > 0) {
    test(`the commands in ${page} succeed`, (t) => {
      const cwd = mkdtempSync(join(tmpdir(), "selfroster-docs-"));
      t.after(() => rmSync(cwd, { recursive: true }));
      for (const folder of ["examples/team", "tests/samples/docs"]) cpSync(folder, cwd, { recursive: true });
      const setUp = [
        "selfroster import shifts.csv demand.csv proposals.csv -o ward.json",
        "selfroster export ward.json -o march.xlsx",
      ];
      for (const command of [...setUp, ...commands]) {
        assert.doesNotThrow(() => execSync(command, { cwd, env, stdio: "pipe" }), command);
      }
    });
  }
}

test("the links and npm scripts that the docs name exist", () => {
  const { scripts } = JSON.parse(readFileSync("package.json", "utf8"));
  for (const page of pages) {
    const text = readFileSync(page, "utf8");
    for (const [, target] of text.matchAll(/\]\((?!http)([^)#]+)[^)]*\)/g)) {
      assert.ok(existsSync(join(dirname(page), target)), `${page} links to ${target}`);
    }
    for (const [, script] of text.matchAll(/npm run ([\w:]+)/g))
      assert.ok(script in scripts, `${page} names ${script}`);
  }
});
