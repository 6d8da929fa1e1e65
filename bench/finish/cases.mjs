// Self-rostering cases as three CSV files each: reading a folder of them, and making some when there is none.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** @typedef {{ name: string, folder: string, demand: Map<string, number[]>, proposals: string[][] }} Case */

const DAYS = 28;
const SHIFTS = "code,name,start,end\nD,Day,07:00,15:00\nE,Evening,15:00,23:00\nN,Night,23:00,07:00\n";

/** The rows of a plain grid, without its header. @param {string} file */
export const readGrid = (file) =>
  readFileSync(file, "utf8")
    .split(/\r?\n/)
    .slice(1)
    .filter(Boolean)
    .map((line) => line.split(","));

/** @param {string} root @returns {Case[]} */
export function readCases(root) {
  const names = readdirSync(root).filter((name) => existsSync(join(root, name, "proposals.csv")));
  return names.sort().map((name) => {
    const folder = join(root, name);
    const demand = new Map(readGrid(join(folder, "demand.csv")).map(([code, ...row]) => [code, row.map(Number)]));
    return { name, folder, demand, proposals: readGrid(join(folder, "proposals.csv")).map((row) => row.slice(1)) };
  });
}

/** Proposals in blocks that rotate forward, against level demand for as many shifts. @param {string} root */
export function writeCases(root) {
  let state = 1;
  /** @param {number} least @param {number} most */
  const between = (least, most) => {
    state = (state * 48271) % 2147483647;
    return least + (state % (most - least + 1));
  };
  const proposal = () => {
    const row = [];
    while (row.length < DAYS + 14) {
      row.push(...Array(between(2, 6)).fill("DDDDDEEENN"[between(0, 9)]), ...Array(between(1, 3)).fill(""));
    }
    return row.slice(between(0, 13)).slice(0, DAYS);
  };
  const dates = Array.from({ length: DAYS }, (_, day) => `2027-02-${String(day + 1).padStart(2, "0")}`);
  /** @param {string} corner @param {(string | number)[][]} rows */
  const grid = (corner, rows) => `${[[corner, ...dates], ...rows].map((row) => row.join(",")).join("\n")}\n`;
  for (const people of [14, 49, 73]) {
    const rows = Array.from({ length: people }, (_, index) => [`P${index + 1}`, ...proposal()]);
    const demand = ["D", "E", "N"].map((code) => {
      const total = rows.flat().filter((cell) => cell === code).length;
      return [code, ...dates.map((_, day) => Math.floor((total + ((day * 11) % DAYS)) / DAYS))];
    });
    const folder = join(root, `generated-${people}`);
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, "shifts.csv"), SHIFTS);
    writeFileSync(join(folder, "demand.csv"), grid("shift", demand));
    writeFileSync(join(folder, "proposals.csv"), grid("name", rows));
  }
  return root;
}

/** Counted here, not taken from a solver. Shortages leave out those that too few shifts were proposed to fill.
 * @param {Case} item @param {string[][]} rows */
export function measure({ demand, proposals }, rows) {
  let [shortages, tooFew] = [0, -proposals.flat().filter(Boolean).length];
  for (const [code, needs] of demand) {
    needs.forEach((need, day) => {
      shortages += Math.max(0, need - rows.filter((row) => row[day] === code).length);
      tooFew += need;
    });
  }
  const changed = rows.flatMap((row, person) => row.filter((cell, day) => cell !== proposals[person][day])).length;
  return { shortages: shortages - Math.max(0, tooFew), changed };
}
