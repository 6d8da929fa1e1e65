import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The browser named in CHROMIUM, or else the first Chromium or Chrome on PATH. */
export function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const names = ["chromium", "chromium-browser", "google-chrome"];
  return process.env.CHROMIUM ?? names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}
