import "./roster.css";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { type CellEdit, Grid } from "../../grid/Grid.tsx";
import { at, highlight, type Place, selection } from "../../grid/selection.ts";
import { daysBetween, today } from "../../ui/index.ts";
import type { DatedShift } from "../../wasm/planner.js";
import { PersonDialog, type PersonTab } from "../person/PersonDialog.tsx";
import { preview } from "../preview.ts";
import { view, ward } from "../store.ts";
import { arrange, arranged, arrangement, inOrder, inWard, order } from "./arrangement.ts";
import { editCells, toggleMarks } from "./cells.ts";
import { DayView } from "./DayView.tsx";
import { NoteDialog } from "./NoteDialog.tsx";
import { SlotDialog } from "./SlotDialog.tsx";
import { StatusLine } from "./StatusLine.tsx";
import { Toolbar } from "./Toolbar.tsx";
import { ViewBar } from "./ViewBar.tsx";

export function Roster() {
  const whole = preview.value ?? { ward: ward.value, view: view.value };
  const [shown, { span, columns }, { places, headings }] = [arranged(whole), arrangement.value, order.value];
  const [open, setOpen] = useState<{ person?: number; tab?: PersonTab; slot?: DatedShift; isNote?: boolean }>({});
  const close = () => setOpen({});
  const { start, days } = whole.ward;
  useLayoutEffect(() => {
    const day = daysBetween(start, today());
    selection.value = at({ row: 0, day: day > 0 && day < days ? day : 0 });
  }, [start, days]);
  const ringed = useMemo(
    () => highlight.value.map(({ row, day }) => ({ row: places.indexOf(row), day })).filter(({ row }) => row >= 0),
    [highlight.value, places],
  );
  function openPlace({ row, day }: Place, part?: "hours" | "note") {
    if (part === "note") return setOpen({ isNote: true });
    if (row < 0) {
      selection.value = at({ row: 0, day });
      return arrange({ span: "day" });
    }
    const { people } = shown.ward;
    const [shift, date] = [shown.view.cover[row - people.length]?.code, shown.view.days[day]?.date];
    setOpen({ person: people[row]?.id, tab: part, slot: shift && date ? { shift, date } : undefined });
  }
  return (
    <section class="roster" aria-label="Roster">
      <ViewBar />
      {span === "day" && !preview.value ? (
        <DayView onSlot={(slot) => setOpen({ slot })} />
      ) : (
        <>
          <Toolbar {...whole} onNote={() => setOpen({ isNote: true })} />
          <Grid
            {...shown}
            before={preview.value && inOrder(preview.value.madeFrom.people)}
            headings={headings}
            columns={columns}
            isWeek={span === "week"}
            ringed={ringed}
            onEdit={(edits: CellEdit[]) => editCells(inWard(edits))}
            onPin={(cells) => toggleMarks("pin", inWard(cells))}
            onOpen={openPlace}
          />
          <StatusLine {...shown} />
        </>
      )}
      {open.person !== undefined && <PersonDialog id={open.person} first={open.tab} onClose={close} />}
      {open.slot && <SlotDialog slot={open.slot} onClose={close} />}
      {open.isNote && <NoteDialog onClose={close} />}
    </section>
  );
}
