import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The first of these that is on PATH. @param {string[]} names */
export function findProgram(names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** The browser named in CHROMIUM, or else one on PATH. The headless shell runs the tests a third faster. */
export const findChromium = () =>
  process.env.CHROMIUM ?? findProgram(["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"]);
