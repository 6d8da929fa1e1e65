import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The browser named in CHROMIUM, or else one on PATH. The headless shell runs the tests a third faster. */
export function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const names = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"];
  return process.env.CHROMIUM ?? names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}
