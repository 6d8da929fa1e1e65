import type { Burdens, Discomfort } from "../wasm/staff.js";

/** What each is called, and what it means. */
export const DISCOMFORTS: Record<Discomfort, [name: string, meaning: string]> = {
  halfWeekend: ["Split weekends", "Saturday or Sunday is worked, but not both."],
  loneShift: ["Lone shifts", "One shift between two days off."],
  loneDayOff: ["Lone days off", "One day off between two shifts."],
  loneNight: ["Lone nights", "A night with no night on either side."],
  unusualShift: ["Unusual shifts", "A shift at times that the person proposed nowhere."],
  longRun: ["Long runs", "More than six shifts in a row."],
};

export const BURDENS: [keyof Burdens, string][] = [
  ["weekends", "Weekends"],
  ["nights", "Nights"],
  ["holidays", "Holidays"],
  ["changes", "Changes"],
];
