import { signal } from "@preact/signals";
import { weekdayIndex } from "../ui/format.ts";
import type { Ward } from "../wasm/planner.js";

/** Rows count the people and then the shifts' cover. Day -1 is the name, and row -1 the date. */
export interface Place {
  row: number;
  day: number;
}

export interface Selection {
  /** The cell that takes typing. */
  cursor: Place;
  /** The opposite corner of the range. */
  corner: Place;
}

export interface Bounds {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

export const at = (place: Place): Selection => ({ cursor: place, corner: place });

export const selection = signal(at({ row: 0, day: 0 }));

/** Cells that a panel points at, such as those of one swap, by place in the ward. The grid rings them and scrolls to the first. */
export const highlight = signal<Place[]>([]);

export function bounds({ cursor, corner }: Selection): Bounds {
  return {
    top: Math.min(cursor.row, corner.row),
    bottom: Math.max(cursor.row, corner.row),
    left: Math.min(cursor.day, corner.day),
    right: Math.max(cursor.day, corner.day),
  };
}

/** The people's cells in the selection. A selected name stands for the whole row. */
export function selectedCells(selected: Selection, people: number, days: number): { person: number; day: number }[] {
  const { top, bottom, left, right } = bounds(selected);
  const cells = [];
  for (let person = top; person <= Math.min(bottom, people - 1); person++) {
    for (let day = Math.max(left, 0); day <= (right < 0 ? days - 1 : Math.min(right, days - 1)); day++) {
      cells.push({ person, day });
    }
  }
  return cells;
}

interface Keys {
  key: string;
  shiftKey: boolean;
  ctrlKey: boolean;
  metaKey: boolean;
}

/** Where a key takes the selection, as in a spreadsheet. Undefined for a key that does not move it. */
export function moved(from: Selection, keys: Keys, rows: number, days: number, page: number): Selection | undefined {
  const far = keys.ctrlKey || keys.metaKey ? Infinity : 0;
  const step = far || 1;
  const steps: Record<string, [number, number]> = {
    ArrowUp: [-step, 0],
    ArrowDown: [step, 0],
    ArrowLeft: [0, -step],
    ArrowRight: [0, step],
    PageUp: [-page, 0],
    PageDown: [page, 0],
    Home: [-far, -Infinity],
    End: [far, Infinity],
  };
  const [down, right] = steps[keys.key] ?? [];
  if (down === undefined || right === undefined) return undefined;
  const { row, day } = keys.shiftKey ? from.corner : from.cursor;
  const firstDay = right === -Infinity || (keys.shiftKey && day >= 0) ? 0 : -1;
  const to = {
    row: Math.max(0, Math.min(row + down, rows - 1)),
    day: Math.max(firstDay, Math.min(day + right, days - 1)),
  };
  return keys.shiftKey ? { cursor: from.cursor, corner: to } : at(to);
}

/** The first day of the team's week that holds this one. It may lie before the period. */
export function weekStart({ start, weekStart = "mon" }: Ward, day: number): number {
  const first = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"].indexOf(weekStart);
  return day - ((weekdayIndex(start) + day + 7 - first) % 7);
}
