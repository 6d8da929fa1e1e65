import { addDays, formatDate, type Options, shiftName } from "../../ui/index.ts";
import type { Ward } from "../../wasm/planner.js";
import { currentRow } from "../reading.ts";
import { cursorDay, cursorPerson } from "../roster/arrangement.ts";

/** Namesakes are told apart by their row on the grid. */
export function peopleOptions({ people }: Ward): Options<number> {
  const byName = Map.groupBy(people, ({ name }) => name);
  return people.map(({ id, name }, row) => [id, byName.get(name)?.length === 1 ? name : `${name} (row ${row + 1})`]);
}

/** One person's shifts, by date. */
export function shiftOptions(ward: Ward, id: number): Options<string> {
  const person = ward.people.find((other) => other.id === id);
  const work = new Set(ward.shifts.filter((shift) => shift.times).map((shift) => shift.code));
  return (person ? currentRow(person) : []).flatMap((code, day) => {
    const date = addDays(ward.start, day);
    return work.has(code) ? [[date, `${formatDate(date)} ${shiftName(ward.shifts, code)}`] as const] : [];
  });
}

/** The person and date under the grid's cursor, as a first guess. */
export function underCursor({ people, start }: Ward) {
  return { person: people[cursorPerson() ?? 0]?.id ?? 0, date: addDays(start, cursorDay()) };
}
