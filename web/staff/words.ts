import { formatDate, formatNumber, needText, phrase, t, timesText } from "../ui/index.ts";
import type { DatedShift, SlotFill, StaffSlot, StaffView, Step } from "../wasm/staff.js";

const TASKS: Partial<Record<Step, string>> = {
  proposals: phrase("Propose your shifts"),
  adjust: phrase("Move to where you are needed"),
  publish: phrase("Your roster"),
};

export const taskText = (step: Step) => t(TASKS[step] ?? "");

export const FILLS: Record<SlotFill, string> = {
  short: phrase("short"),
  full: phrase("full"),
  over: phrase("over"),
  open: phrase("open"),
  oftenShort: phrase("often short"),
};

export const shiftLabel = (view: StaffView, code: string) =>
  code === "" ? t("Off") : (view.shifts.find((shift) => shift.code === code)?.label ?? code);

export const slotLabel = (view: StaffView, slot: DatedShift) =>
  `${formatDate(slot.date)} ${shiftLabel(view, slot.shift)}`;

export const shiftTimes = (view: StaffView, code: string) =>
  timesText(view.shifts.find((shift) => shift.code === code));

export const pointsText = ({ points }: StaffSlot) =>
  t("{points} {count|point|points}", { points: formatNumber(points), count: points });

export const haveText = ({ have, need }: Pick<StaffSlot, "have" | "need">) =>
  t("{have} of {need}", { have, need: needText(need) });

/** In the form that `shiftLooks` and `ShiftChip` take. */
export const namedShifts = (view: StaffView) =>
  view.shifts.map(({ code, label, times }) => ({ code, name: label, times }));
