// What the grid, its toolbar and the day's page do to cells.
import type { CellEdit } from "../../grid/Grid.tsx";
import { showError, toast } from "../../ui/index.ts";
import type { Ward } from "../../wasm/planner.js";
import { withCells, withMarksToggled } from "../edits.ts";
import { preview } from "../preview.ts";
import { edit } from "../setup/common.tsx";
import { changeAtOnce, view } from "../store.ts";

export function editCells(edits: CellEdit[]) {
  if (preview.peek()) return toast("This is a preview. Accept or discard it before you edit.");
  changeAtOnce("Edit shifts", (now) => withCells(now, edits, view.peek().illness)).catch(showError);
}

export function toggleMarks(mark: "pins" | "inCharge", cells: { person: number; day: number }[]) {
  changeAtOnce(mark === "pins" ? "Pin" : "Put in charge", (now) => withMarksToggled(now, mark, cells)).catch(showError);
}

/** On a day, or with a person's id on their cell. */
export const noteOn = ({ notes }: Ward, date: string, person?: number) =>
  notes?.find((note) => note.date === date && note.person === person)?.text ?? "";

export const setNote = (date: string, person: number | undefined, text: string) =>
  edit("Write a note", { setNote: { date, person, text } });
