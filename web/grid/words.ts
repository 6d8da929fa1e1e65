import { daysBetween, formatNumber } from "../ui/format.ts";
import { needText, shiftName } from "../ui/shifts.tsx";
import type { CoverRow, Shift, SlotView, Violation } from "../wasm/planner.js";

/** A violation over more days than this is marked at the name only. */
const LONGEST_MARKED = 10;

/** How many are on, and the limit that matters. A lacking skill takes the limit's place where the number is right. */
export const coverLabel = ({ have, need, shortage, excess, lacking, crowding }: SlotView, isCounted = false) =>
  [
    `${have}`,
    lacking.length + crowding.length > 0 && (shortage === 0 || isCounted)
      ? "!"
      : isCounted
        ? ""
        : `/${excess > 0 ? need.max : need.min}`,
  ] as const;

/** "3 of 4, 1 short, 3 points". */
export function slotWords(slot: SlotView): string {
  return [
    `${slot.have} of ${needText(slot.need)}`,
    slot.shortage > 0 && `${slot.shortage} short`,
    slot.excess > 0 && `${slot.excess} too many`,
    slot.lacking.length > 0 && `lacks ${slot.lacking.join(" and ")}`,
    slot.crowding.length > 0 && `too many with ${slot.crowding.join(" and ")}`,
    slot.shortage === 0 && slot.have < (slot.need.preferred ?? 0) && `would like ${slot.need.preferred}`,
    slot.points !== undefined && `${formatNumber(slot.points)} ${slot.points === 1 ? "point" : "points"}`,
  ]
    .filter(Boolean)
    .join(", ");
}

export const coverName = (shifts: Shift[], { label, code }: CoverRow) => label || shiftName(shifts, code);

export const isFault = (violation: Violation) => violation.hard && !violation.approved;

export const isMarkedOn = (violation: Violation, date: string) =>
  violation.first <= date && date <= violation.last && daysBetween(violation.first, violation.last) < LONGEST_MARKED;
