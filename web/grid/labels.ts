// A long code must not widen every day of the month.

export interface Label {
  text: string;
  /** In pixels. */
  size: number;
}

const [LARGEST, SMALLEST] = [12, 8.5];

/** Roughly, in units of the font's size. */
function widthOf(text: string): number {
  const one = (letter: string) =>
    /[ijlI.,:' ]/.test(letter)
      ? 0.3
      : /[frt1]/.test(letter)
        ? 0.42
        : /[mwMW\u2e80-\u{10ffff}]/u.test(letter)
          ? 1
          : /\p{Lu}/u.test(letter)
            ? 0.72
            : 0.62;
  return [...text].reduce((sum, letter) => sum + one(letter), 0);
}

/** Each code as it fits a cell: smaller if that is enough, or else cut short in a way that keeps it apart from the others. */
export function fittedCodes(shifts: readonly { code: string }[], cell: number): Map<string, Label> {
  const room = cell - 3;
  const fits = (text: string) => widthOf(text) * SMALLEST <= room;
  const taken = new Set(shifts.map(({ code }) => code).filter(fits));
  function shortened(code: string, place: number): string {
    const letters = [...code];
    const startWith = (end: string) =>
      letters.map((_, length) => letters.slice(0, length + 1).join("") + end).findLast(fits) ?? end;
    const isAlone = (text: string) => shifts.every((other) => other.code === code || !other.code.startsWith(text));
    const initials = code.match(/(?<![\p{L}\d])[\p{L}\d]/gu)?.join("") ?? "";
    const tries = [startWith(""), initials.length > 1 ? initials : "", startWith(letters.at(-1) ?? "")];
    const text =
      tries.find((text) => text && fits(text) && isAlone(text) && !taken.has(text)) ?? startWith(`${place + 1}`);
    taken.add(text);
    return text;
  }
  return new Map(
    shifts.map(({ code }, place) => {
      const text = fits(code) ? code : shortened(code, place);
      return [code, { text, size: Math.max(SMALLEST, Math.min(LARGEST, room / widthOf(text))) }];
    }),
  );
}
