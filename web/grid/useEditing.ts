import { useEffect, useState } from "preact/hooks";
import { count, showError, toast } from "../ui/index.ts";
import type { Ward } from "../wasm/planner.js";
import { findCode, fromClipboard, toClipboard } from "./clipboard.ts";
import type { CellEdit, GridProps } from "./Grid.tsx";
import { at, bounds, moved, type Selection, selectedCells, selection } from "./selection.ts";

const unknownCode = (ward: Ward, text: string) =>
  `there is no shift "${text}". The codes are ${ward.shifts.map((shift) => shift.code).join(", ")}.`;

/** One value fills the selection; a block goes in from its top left corner. All of it, or nothing. */
export function pastedEdits(ward: Ward, selected: Selection, text: string): CellEdit[] {
  const codes = ward.shifts.map((shift) => shift.code);
  const block = fromClipboard(text).map((row, down) =>
    row.map((value, across) => {
      const code = findCode(codes, value);
      if (code !== undefined) return code;
      throw new Error(`Nothing was pasted. Row ${down + 1}, column ${across + 1}: ${unknownCode(ward, value)}`);
    }),
  );
  const width = block.reduce((widest, row) => Math.max(widest, row.length), 0);
  if (block.length === 1 && width === 1) {
    const code = block[0]?.[0] ?? "";
    return selectedCells(selected, ward.people.length, ward.days).map((cell) => ({ ...cell, code }));
  }
  const [top, left] = [bounds(selected).top, Math.max(0, bounds(selected).left)];
  if (top + block.length > ward.people.length || left + width > ward.days) {
    const size = `${count(block.length, "row")} by ${count(width, "column")}`;
    throw new Error(`Nothing was pasted: ${size} do not fit from this cell. Start further up or to the left.`);
  }
  return block.flatMap((row, down) => row.map((code, across) => ({ person: top + down, day: left + across, code })));
}

/** The grid's keyboard and clipboard. */
export function useEditing(props: GridProps, hasFocus: () => boolean, pageRows: number) {
  const { ward, view, onEdit, onPin, onOpen } = props;
  const [typed, setTyped] = useState("");
  const codes = ward.shifts.map((shift) => shift.code);
  const cells = () => selectedCells(selection.peek(), ward.people.length, ward.days);
  const fill = (code: string) => onEdit(cells().map((cell) => ({ ...cell, code })));

  function enter(text: string, advance: boolean) {
    setTyped("");
    const code = findCode(codes, text);
    if (code === undefined) return toast(`Not entered: ${unknownCode(ward, text)}`, { tone: "warning" });
    const [{ row, day }, isOneCell] = [selection.peek().cursor, cells().length === 1];
    fill(code);
    if (advance && isOneCell) selection.value = at({ row, day: Math.min(day + 1, ward.days - 1) });
  }

  /** A code goes in as soon as no longer one could be meant. */
  function type(text: string) {
    const couldGoOn = (code: string) => code.length > text.length && code.toLowerCase().startsWith(text.toLowerCase());
    if (codes.some(couldGoOn)) setTyped(text);
    else enter(text, true);
  }

  function finishTyping() {
    if (typed) enter(typed, false);
  }

  function onKeyDown(event: KeyboardEvent) {
    const { key } = event;
    const { cursor } = selection.peek();
    const isCommand = (event.ctrlKey || event.metaKey) && !event.altKey;
    const takesCodes = cursor.row < ward.people.length && cursor.day >= 0;
    const next = moved(selection.peek(), event, ward.people.length + view.cover.length, ward.days, pageRows);
    if (next) {
      finishTyping();
      selection.value = next;
    } else if (isCommand && key === "a") {
      selection.value = { cursor: { row: 0, day: 0 }, corner: { row: ward.people.length - 1, day: ward.days - 1 } };
    } else if (isCommand) return;
    else if (typed && (key === "Escape" || key === "Backspace")) setTyped(key === "Escape" ? "" : typed.slice(0, -1));
    else if (typed && (key === "Enter" || key === " ")) enter(typed, true);
    else if (key === "Enter") onOpen(cursor);
    else if (key === "F2" && event.shiftKey) onOpen(cursor, "note");
    else if (key === "Delete" || key === "Backspace") fill("");
    else if (key === " " && takesCodes) enter("", true);
    else if (key === "." && !typed) onPin(cells());
    else if (key.length === 1 && takesCodes) type(typed + key);
    else return;
    event.preventDefault();
  }

  useEffect(() => {
    function onClipboard(event: ClipboardEvent) {
      if (!hasFocus() || !event.clipboardData) return;
      event.preventDefault();
      if (event.type === "paste") {
        const text = event.clipboardData.getData("text/plain");
        try {
          if (text) onEdit(pastedEdits(ward, selection.peek(), text));
        } catch (error) {
          showError(error);
        }
        return;
      }
      const rows = [...Map.groupBy(cells(), (cell) => ward.people[cell.person])];
      const text = rows.map(([person, own]) => own.map(({ day }) => (person?.roster ?? person?.proposal)?.[day] ?? ""));
      event.clipboardData.setData("text/plain", toClipboard(text));
      if (event.type === "cut") fill("");
    }
    const events = ["copy", "cut", "paste"] as const;
    for (const name of events) document.addEventListener(name, onClipboard);
    return () => {
      for (const name of events) document.removeEventListener(name, onClipboard);
    };
  });

  return { typed, onKeyDown, finishTyping };
}
