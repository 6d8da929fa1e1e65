// Installs what is missing: the npm packages and, with --browser, Chromium for the browser tests.
import { execSync, spawn } from "node:child_process";
import { existsSync, statSync } from "node:fs";
import { findChromium } from "./chromium.mjs";

/** npm writes this at the end of every install. */
const INSTALLED = "node_modules/.package-lock.json";
/** @param {string} command */
const run = (command) => execSync(command, { stdio: "inherit" });

/** @param {string} path */
const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (!existsSync("node_modules/vite") || changedAt(INSTALLED) < changedAt("package-lock.json")) {
  console.error("Installing the npm packages.");
  // The install leaves a core idle. The build that needs this reports any error in it.
  spawn("cargo", ["build", "--profile", "xtask", "-p", "xtask"], { stdio: "ignore" }).on("error", () => {});
  run("npm ci --include=dev --ignore-scripts --global=false --dry-run=false --no-audit --no-fund");
}

if (process.argv.includes("--browser") && !findChromium()) {
  if (process.getuid?.() === 0 && existsSync("/etc/debian_version")) {
    console.error("Installing Chromium with apt-get.");
    run("apt-get update && apt-get install -y --no-install-recommends chromium-headless-shell fonts-dejavu-core");
  } else {
    console.error("No Chromium on PATH and none in CHROMIUM. Downloading Playwright's.");
    run("npx playwright install chromium");
  }
}
