// Installs what is missing: the npm packages and, with --browser, Chromium for the browser tests.
import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { findChromium } from "./chromium.mjs";

const STAMP = "node_modules/.selfroster-lock";
/** @param {string} command */
const run = (command) => execSync(command, { stdio: "inherit" });

const lock = createHash("sha256").update(readFileSync("package-lock.json")).digest("hex");
if (!existsSync(STAMP) || readFileSync(STAMP, "utf8") !== lock) {
  console.error("Installing the npm packages.");
  run("npm ci --include=dev --ignore-scripts --global=false --dry-run=false --no-audit --no-fund");
  writeFileSync(STAMP, lock);
}

if (process.argv.includes("--browser") && !findChromium()) {
  if (process.getuid?.() === 0 && existsSync("/etc/debian_version")) {
    console.error("Installing Chromium with apt-get.");
    run("apt-get update && apt-get install -y --no-install-recommends chromium");
  } else {
    console.error("No Chromium on PATH and none in CHROMIUM. Downloading Playwright's.");
    run("npx playwright install chromium");
  }
}
