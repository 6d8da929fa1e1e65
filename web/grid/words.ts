import { daysBetween, formatNumber } from "../ui/format.ts";
import type { SlotView, Violation } from "../wasm/planner.js";

/** A violation over more days than this is marked at the name only. */
const LONGEST_MARKED = 10;

export const needText = ({ min, max }: SlotView["need"]) => (min === max ? `${min}` : `${min}–${max}`);

/** How many are on, and the limit that matters. A lacking skill takes the limit's place where the number is right. */
export const coverLabel = ({ have, need, shortage, excess, lacking }: SlotView) =>
  [`${have}`, lacking.length > 0 && shortage === 0 ? "!" : `/${excess > 0 ? need.max : need.min}`] as const;

/** "3 of 4, 1 short, 3 points". */
export function slotWords(slot: SlotView): string {
  return [
    `${slot.have} of ${needText(slot.need)}`,
    slot.shortage > 0 && `${slot.shortage} short`,
    slot.excess > 0 && `${slot.excess} too many`,
    slot.lacking.length > 0 && `lacks ${slot.lacking.join(" and ")}`,
    `${formatNumber(slot.points)} ${slot.points === 1 ? "point" : "points"}`,
  ]
    .filter(Boolean)
    .join(", ");
}

export const isFault = (violation: Violation) => violation.hard && !violation.approved;

export const isMarkedOn = (violation: Violation, date: string) =>
  violation.first <= date && date <= violation.last && daysBetween(violation.first, violation.last) < LONGEST_MARKED;
