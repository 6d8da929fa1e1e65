// What the grid, its toolbar and the day's page do to cells.
import type { CellEdit } from "../../grid/Grid.tsx";
import { addDays, showError, toast } from "../../ui/index.ts";
import type { Mark, Ward } from "../../wasm/planner.js";
import { preview } from "../preview.ts";
import { change, changeAtOnce, ward } from "../store.ts";

/** The grid counts people and days, where the core has ids and dates. */
function named({ person, day }: { person: number; day: number }) {
  const { people, start } = ward.peek();
  return { person: people[person]?.id ?? 0, date: addDays(start, day) };
}

export function editCells(edits: CellEdit[]) {
  if (preview.peek()) return toast("This is a preview. Accept or discard it before you edit.");
  changeAtOnce("Edit shifts", { setCells: edits.map((edit) => ({ ...named(edit), code: edit.code })) }).catch(
    showError,
  );
}

export function toggleMarks(mark: Mark, cells: { person: number; day: number }[]) {
  const label = mark === "pin" ? "Pin" : "Put in charge";
  changeAtOnce(label, { mark: { mark, cells: cells.map(named), on: undefined } }).catch(showError);
}

/** On a day, or with a person's id on their cell. */
export const noteOn = ({ notes }: Ward, date: string, person?: number) =>
  notes?.find((note) => note.date === date && note.person === person)?.text ?? "";

export const setNote = (date: string, person: number | undefined, text: string) =>
  change("Write a note", { setNote: { date, person, text } });
