import { CircleCheck, Eraser, Pin, Printer, TriangleAlert, WandSparkles } from "lucide-preact";
import { useState } from "preact/hooks";
import { type CellEdit, Grid } from "../grid/Grid.tsx";
import { type Place, selectedCells, selection } from "../grid/selection.ts";
import { isFault } from "../grid/words.ts";
import { Badge, Button, count, IconButton, Menu, MenuItem, ShiftChip, showError, toast } from "../ui/index.ts";
import type { DatedShift } from "../wasm/planner.js";
import { ChecksDialog } from "./Checks.tsx";
import { withCells, withPinsToggled } from "./edits.ts";
import { ExportMenu } from "./export/index.tsx";
import { PersonDialog, type PersonTab } from "./person/PersonDialog.tsx";
import { preview } from "./preview.ts";
import { printPerson, printTeam } from "./print.tsx";
import { SlotDialog } from "./SlotDialog.tsx";
import { StatusLine } from "./StatusLine.tsx";
import { changeAtOnce, type Shown, view, ward } from "./store.ts";
import { activeTool } from "./tools/active.ts";
import { tools } from "./tools/index.ts";

const selected = () => selectedCells(selection.peek(), ward.peek().people.length, ward.peek().days);

function edit(edits: CellEdit[]) {
  if (preview.peek()) return toast("This is a preview. Accept or discard it before you edit.");
  changeAtOnce("Edit shifts", (now) => withCells(now, edits, view.peek().illness)).catch(showError);
}

function pin(cells: { person: number; day: number }[]) {
  changeAtOnce("Pin", (now) => withPinsToggled(now, cells)).catch(showError);
}

export function Roster() {
  const shown = preview.value ?? { ward: ward.value, view: view.value };
  const [open, setOpen] = useState<{ person?: number; tab?: PersonTab; slot?: DatedShift }>({});
  function openPlace({ row, day }: Place, tab?: PersonTab) {
    const { people } = shown.ward;
    const [shift, date] = [shown.view.cover[row - people.length]?.code, shown.view.days[day]?.date];
    setOpen({ person: people[row]?.id, tab, slot: shift && date ? { shift, date } : undefined });
  }
  return (
    <section class="roster" aria-label="Roster">
      <Toolbar {...shown} />
      <Grid
        ward={shown.ward}
        view={shown.view}
        before={preview.value?.madeFrom}
        onEdit={edit}
        onPin={pin}
        onOpen={openPlace}
      />
      <StatusLine {...shown} />
      {open.person !== undefined && <PersonDialog id={open.person} first={open.tab} onClose={() => setOpen({})} />}
      {open.slot && <SlotDialog slot={open.slot} onClose={() => setOpen({})} />}
    </section>
  );
}

function Toolbar({ ward: { shifts }, view: { figures } }: Shown) {
  const focusGrid = () => document.querySelector<HTMLElement>("[role=grid]")?.focus();
  function fill(code: string) {
    edit(selected().map((cell) => ({ ...cell, code })));
    focusGrid();
  }
  function openTool(title: string) {
    activeTool.value = title;
    document.getElementById("side-title")?.focus();
  }
  return (
    <div class="toolbar">
      <div class="palette">
        {shifts.map(({ code, name }) => (
          <Button key={code} kind="quiet" aria-label={`Enter ${code} ${name}`} title={name} onClick={() => fill(code)}>
            <ShiftChip shifts={shifts} code={code} />
          </Button>
        ))}
      </div>
      <IconButton icon={Eraser} label="Clear the selected cells" onClick={() => fill("")} />
      <IconButton icon={Pin} label="Pin or unpin the selected cells" onClick={() => pin(selected())} />
      <div class="grow">
        {preview.value && <Badge tone="info">Preview</Badge>}
        <Badge tone={figures.shortages > 0 ? "danger" : "good"}>{count(figures.shortages, "open place")}</Badge>
        {!preview.value && <ChecksButton />}
      </div>
      <Menu kind="quiet" icon={WandSparkles} label="Tools">
        {tools.map(({ title, summary, icon }) => (
          <MenuItem key={title} icon={icon} hint={summary} onClick={() => openTool(title)}>
            {title}
          </MenuItem>
        ))}
      </Menu>
      <ExportMenu />
      <Menu kind="quiet" icon={Printer} label="Print" disabled={preview.value !== undefined}>
        <MenuItem onClick={printTeam}>The whole team</MenuItem>
        <PrintSelected />
      </Menu>
    </div>
  );
}

function PrintSelected() {
  const { row } = selection.value.cursor;
  const person = ward.value.people[row];
  return person ? <MenuItem onClick={() => printPerson(row)}>Only {person.name}</MenuItem> : null;
}

function ChecksButton() {
  const [isOpen, setOpen] = useState(false);
  const { people, warnings } = view.value;
  const faults = people.reduce((sum, person) => sum + person.violations.filter(isFault).length, 0);
  const problems = [
    faults > 0 && count(faults, "broken rule"),
    warnings.length > 0 && count(warnings.length, "warning"),
  ];
  const text = problems.filter(Boolean).join(", ");
  return (
    <>
      <Button
        kind="quiet"
        size="small"
        class={text ? "danger" : undefined}
        icon={text ? TriangleAlert : CircleCheck}
        onClick={() => setOpen(true)}
      >
        {text || "Rules kept"}
      </Button>
      {isOpen && <ChecksDialog onClose={() => setOpen(false)} />}
    </>
  );
}
