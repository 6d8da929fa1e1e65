import { formatDate, formatNumber, needText, timesText } from "../ui/index.ts";
import type { DatedShift, SlotFill, StaffSlot, StaffView, Step } from "../wasm/staff.js";

export const TASKS: Partial<Record<Step, string>> = {
  proposals: "Propose your shifts",
  adjust: "Move to where you are needed",
  publish: "Your roster",
};

export const FILLS: Record<SlotFill, string> = {
  short: "short",
  full: "full",
  over: "over",
  open: "open",
  oftenShort: "often short",
};

export const shiftLabel = (view: StaffView, code: string) =>
  code === "" ? "Off" : (view.shifts.find((shift) => shift.code === code)?.label ?? code);

export const slotLabel = (view: StaffView, slot: DatedShift) =>
  `${formatDate(slot.date)} ${shiftLabel(view, slot.shift)}`;

export const shiftTimes = (view: StaffView, code: string) =>
  timesText(view.shifts.find((shift) => shift.code === code));

export const pointsText = ({ points }: StaffSlot) => `${formatNumber(points)} point${points === 1 ? "" : "s"}`;

export const haveText = ({ have, need }: StaffSlot) => `${have} of ${needText(need)}`;

/** In the form that `shiftLooks` and `ShiftChip` take. */
export const namedShifts = (view: StaffView) =>
  view.shifts.map(({ code, label, times }) => ({ code, name: label, times }));
