import { phrase } from "../language/speech.ts";
import type { Burdens, Discomfort } from "../wasm/staff.js";

/** What each is called, and what it means. */
export const DISCOMFORTS: Record<Discomfort, [name: string, meaning: string]> = {
  halfWeekend: [phrase("Split weekends"), phrase("Saturday or Sunday is worked, but not both.")],
  loneShift: [phrase("Lone shifts"), phrase("One shift between two days off.")],
  loneDayOff: [phrase("Lone days off"), phrase("One day off between two shifts.")],
  loneNight: [phrase("Lone nights"), phrase("A night with no night on either side.")],
  unusualShift: [phrase("Unusual shifts"), phrase("A shift at times that the person proposed nowhere.")],
  longRun: [phrase("Long runs"), phrase("More than six shifts in a row.")],
};

export const BURDENS: [keyof Burdens, string][] = [
  ["weekends", phrase("Weekends")],
  ["nights", phrase("Nights")],
  ["holidays", phrase("Holidays")],
  ["changes", "Changes"],
];
