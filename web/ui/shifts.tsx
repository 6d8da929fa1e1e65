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

export const timesText = (shift: Pick<ShiftLike, "times"> | undefined) =>
  shift?.times ? `${shift.times.start}–${shift.times.end}` : "";
