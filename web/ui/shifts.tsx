interface ShiftLike {
  code: string;
  name: string;
  times: { start: string; end: string } | undefined;
}

export interface ShiftLook {
  class: string;
  style: Record<string, number>;
}

/** Red and blue are kept for short and over. */
const HUES = [90, 165, 295, 215, 345, 55, 130, 320, 190, 275, 110, 5];

/** The class and style that colour each shift, by code. */
export function shiftLooks(shifts: readonly ShiftLike[]): Map<string, ShiftLook> {
  let turn = 0;
  const look = ({ times }: ShiftLike): ShiftLook =>
    times
      ? { class: "shift", style: { "--hue": HUES[turn++ % HUES.length] ?? 0 } }
      : { class: "shift absence", style: {} };
  return new Map(shifts.map((shift) => [shift.code, look(shift)]));
}

/** A shift's name, or its code where it has none. */
export function shiftName(shifts: readonly ShiftLike[], code: string): string {
  return code === "" ? "Off" : shifts.find((shift) => shift.code === code)?.name || code;
}

export function ShiftChip({ shifts, code }: { shifts: readonly ShiftLike[]; code: string }) {
  const look = shiftLooks(shifts).get(code);
  return (
    <span class={`chip ${look?.class ?? ""}`} style={look?.style}>
      {code}
    </span>
  );
}

type Timed = Pick<ShiftLike, "times"> & { parts?: readonly (string | ShiftLike["times"])[] };

/** For two duties it gives each one's times or, where only their codes are known, those. */
export function timesText(shift: Timed | undefined): string {
  const all = shift?.parts?.length ? shift.parts : [shift?.times];
  return all.map((own) => (typeof own === "object" ? `${own.start}–${own.end}` : (own ?? ""))).join(" + ");
}

/** A maximum from here on is none. */
export const ANY_NUMBER = 5000;

/** "4", "3–5", "3+", or "3–4–5" with a preferred level. */
export function needText({ min, max, preferred = 0 }: { min: number; max: number; preferred?: number }): string {
  return `${min}${preferred > min ? `–${preferred}` : ""}${max >= ANY_NUMBER ? "+" : max > min ? `–${max}` : ""}`;
}
