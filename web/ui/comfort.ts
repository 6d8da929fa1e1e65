import { phrase, t } from "../language/speech.ts";
import type { Account, Burdens, Discomfort } from "../wasm/staff.js";

/** What each is called, and what it means. */
export const DISCOMFORTS: Record<Discomfort, [name: string, meaning: string]> = {
  halfWeekend: [phrase("Split weekends"), phrase("One day of a weekend is worked, but not both.")],
  loneShift: [phrase("Lone shifts"), phrase("One shift between two days off.")],
  loneDayOff: [phrase("Lone days off"), phrase("One day off between two shifts.")],
  loneNight: [phrase("Lone nights"), phrase("A night with no night on either side.")],
  unusualShift: [phrase("Unusual shifts"), phrase("A shift at times that the person proposed nowhere.")],
  longRun: [phrase("Exhausting runs"), phrase("More than six shifts, 54 hours or four nights in a row.")],
  quickReturn: [
    phrase("Quick returns"),
    phrase("11 hours or less between shifts, or one day off between a night and an early shift."),
  ],
  cutTimeOff: [
    phrase("Time off that is cut"),
    phrase("Work between two spells of leave, or a night that runs into a day wished free."),
  ],
};

/** Each of someone's accounts, under its name in the language in use. */
export const accountsOf = (own: Burdens): [name: string, account: Account][] => [
  [t("Weekends"), own.weekends],
  [t("Nights"), own.nights],
  [t("Holidays"), own.holidays],
  ...own.shifts,
  [t("Days changed"), own.changes],
];
