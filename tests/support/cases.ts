import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, type Page, test } from "@playwright/test";
import { cli, openFiles } from "./index.ts";

const SHIFTS = "code,name,start,end\nD,Day,07:00,15:00\nE,Evening,15:00,23:00\nN,Night,23:00,07:00\n";
/** Legal under the basic rules from any point on. Each day of it is a letter, and a dot is a day off. */
const CYCLE = "DDDD..EEE..DDNN...DDEE..EN..";

const csv = (rows: (string | number)[][]) => rows.map((row) => `${row.join(",")}\n`).join("");

/**
 * Three CSV files round a planted answer: the demand is the cover of one legal roster, and every third person
 * proposes theirs a few days out of step.
 */
export function caseFiles(people: number, days: number) {
  const dates = Array.from({ length: days }, (_, day) =>
    new Date(Date.UTC(2027, 1, 1 + day)).toISOString().slice(0, 10),
  );
  const row = (offset: number) => dates.map((_, day) => CYCLE.charAt((day + offset) % CYCLE.length).replace(".", ""));
  const planted = Array.from({ length: people }, (_, person) => row(person * 11));
  const proposed = planted.map((own, person) => (person % 3 === 0 ? row(person * 11 + 1 + (person % 5)) : own));
  const demand = ["D", "E", "N"].map((code) => [
    code,
    ...dates.map((_, day) => planted.filter((own) => own[day] === code).length),
  ]);
  return {
    "shifts.csv": SHIFTS,
    "demand.csv": csv([["shift", ...dates], ...demand]),
    "proposals.csv": csv([["name", ...dates], ...proposed.map((own, person) => [`Person ${person + 1}`, ...own])]),
  };
}

/** Has the command line import the files, and gives the path of the ward file. */
export function importWithCli(files: ReturnType<typeof caseFiles>): string {
  const folder = test.info().outputPath();
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const path = (name: string) => join(folder, name);
  cli(
    "import",
    "--shifts",
    path("shifts.csv"),
    "--demand",
    path("demand.csv"),
    "--roster",
    path("proposals.csv"),
    "-o",
    path("ward.json"),
  );
  return path("ward.json");
}

export async function openWardFile(page: Page, path: string | URL) {
  await page.goto("./");
  await openFiles(page, { "ward.json": readFileSync(path) });
  await expect(page.getByRole("navigation", { name: "Steps" })).toBeVisible();
}
