import { defineConfig } from "@playwright/test";
import tests from "../playwright.config.ts";

/** For scripts that drive the built site but are not tests. */
export default defineConfig(tests, {
  testDir: "..",
  testMatch: ["scripts/screenshots.ts", "bench/grid.ts"],
  outputDir: "../test-results",
  workers: 1,
});
