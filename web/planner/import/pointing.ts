// What the planner can say that a row or a column of their sheet holds.
import type { Answers, Picture, SheetLines } from "../../wasm/sheets.js";

const SINGLE = {
  names: "The names",
  firstNames: "First names",
  ids: "Staff numbers",
  shifts: "The shifts",
  starts: "Start times",
  ends: "End times",
  endDates: "End dates",
  weeks: "Week numbers",
  hours: "Contract hours or FTE",
  groups: "Groups",
  skills: "Skills or roles",
} as const;

const ASIDE = { legend: "A legend", leftOut: "Nothing: skip it" } as const;
const SEVERAL = ["dates", "legend", "leftOut"] as const;

export type Holds = keyof typeof SINGLE | (typeof SEVERAL)[number];

export const HOLDS = Object.entries({ dates: "The dates", ...SINGLE, ...ASIDE }) as [Holds, string][];

export function columnName(column: number): string {
  return (column < 26 ? "" : columnName(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
}

/** `line` is a row's number or a column's letters. */
export const heldBy = (lines: SheetLines | undefined, line: string) =>
  HOLDS.find(([holds]) => [lines?.[holds]].flat().includes(line))?.[0];

export const pointedAt = (answers: Answers, { sheet }: Picture) =>
  answers.lines?.find((lines) => (lines.sheet ?? undefined) === (sheet ?? undefined));

/** Without `holds`, the line is left to detection again. */
export function withPointing(answers: Answers, picture: Picture, line: string, holds: Holds | undefined): Answers {
  const lines: SheetLines = { ...pointedAt(answers, picture) };
  for (const key of Object.keys(SINGLE) as (keyof typeof SINGLE)[]) {
    if (key === holds) lines[key] = line;
    else if (lines[key] === line) lines[key] = undefined;
  }
  for (const key of SEVERAL) {
    // Dates cannot run both ways.
    const stays = (other: string) =>
      other !== line && (key !== "dates" || holds !== key || isRow(other) === isRow(line));
    lines[key] = [...(lines[key] ?? []).filter(stays), ...(key === holds ? [line] : [])];
  }
  return withLines(answers, picture, lines);
}

export function withLines(answers: Answers, picture: Picture, changes: SheetLines): Answers {
  const before = pointedAt(answers, picture);
  const lines = { ...before, ...changes, sheet: picture.sheet };
  return { lines: [...(answers.lines ?? []).filter((other) => other !== before), lines] };
}

const isRow = (line: string) => /^\d/.test(line);
