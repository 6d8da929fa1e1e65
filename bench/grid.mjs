// The planner's page in Chromium. It is driven like the browser tests, from `grid.ts`.
import { spawnSync } from "node:child_process";
import { CLI, target } from "./support.mjs";

export default function () {
  const args = ["playwright", "test", "--config", "scripts/playwright.config.ts", "bench/grid.ts"];
  const { status } = spawnSync("npx", args, { stdio: "inherit", env: { ...process.env, SELFROSTER: CLI } });
  if (status !== 0) target("the page can be driven", false);
}
