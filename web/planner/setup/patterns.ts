import type { Shift } from "../../wasm/planner.js";
import { blankShift } from "./common.tsx";

const work = (code: string, name: string, start: string, end: string) => blankShift(code, name, { start, end });
const ABSENCES = [blankShift("AL", "Leave"), { ...blankShift("S", "Sick"), illness: true }];

/** The usual ways to divide a day, for a new team to start from. */
export const PATTERNS: [name: string, shifts: Shift[]][] = [
  [
    "Early, late and night",
    [
      work("E", "Early", "07:00", "15:00"),
      work("L", "Late", "14:00", "22:00"),
      work("N", "Night", "22:00", "07:00"),
      ...ABSENCES,
    ],
  ],
  [
    "Day, evening and night",
    [
      work("D", "Day", "07:00", "15:00"),
      work("E", "Evening", "15:00", "23:00"),
      work("N", "Night", "23:00", "07:00"),
      ...ABSENCES,
    ],
  ],
  ["Two long shifts", [work("D", "Long day", "08:00", "20:00"), work("N", "Night", "20:00", "08:00"), ...ABSENCES]],
  ["Days only", [work("D", "Day", "09:00", "17:00"), ...ABSENCES]],
];
