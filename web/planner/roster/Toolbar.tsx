import { CircleCheck, Diamond, Eraser, Pin, StickyNote, TriangleAlert, WandSparkles } from "lucide-preact";
import { useState } from "preact/hooks";
import { isFault } from "../../grid/words.ts";
import { Badge, Button, count, IconButton, Menu, MenuItem, ShiftChip } from "../../ui/index.ts";
import { ChecksDialog } from "../Checks.tsx";
import { preview } from "../preview.ts";
import { editsProposals } from "../reading.ts";
import { type Shown, view } from "../store.ts";
import { activeTool } from "../tools/active.ts";
import { tools } from "../tools/index.ts";
import { arrange, selected } from "./arrangement.ts";
import { editCells, toggleMarks } from "./cells.ts";

/** What changes the roster. */
export function Toolbar({ ward, view: { figures }, onNote }: Shown & { onNote(): void }) {
  const { shifts } = ward;
  function fill(code: string) {
    editCells(selected().map((cell) => ({ ...cell, code })));
    document.querySelector<HTMLElement>("[role=grid]")?.focus();
  }
  function openTool(title: string) {
    activeTool.value = title;
    arrange({ isFolded: false });
    requestAnimationFrame(() => document.getElementById("side-title")?.focus());
  }
  const tone = figures.openPlaces === 0 ? "good" : editsProposals(ward) ? "neutral" : "danger";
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
      <IconButton icon={Pin} label="Pin or unpin the selected cells" onClick={() => toggleMarks("pin", selected())} />
      <IconButton icon={Diamond} label="In charge, or no longer" onClick={() => toggleMarks("inCharge", selected())} />
      <IconButton icon={StickyNote} label="Write a note" onClick={onNote} />
      <div class="grow">
        {preview.value && <Badge tone="info">Preview</Badge>}
        <Badge tone={tone}>{count(figures.openPlaces, "open place")}</Badge>
        {!preview.value && <ChecksButton />}
      </div>
      <Menu kind="quiet" icon={WandSparkles} label="Tools">
        {tools.map(({ title, summary, icon }) => (
          <MenuItem key={title} icon={icon} hint={summary} onClick={() => openTool(title)}>
            {title}
          </MenuItem>
        ))}
      </Menu>
    </div>
  );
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
        class={faults > 0 ? "danger" : undefined}
        icon={text ? TriangleAlert : CircleCheck}
        onClick={() => setOpen(true)}
      >
        {text || "Rules kept"}
      </Button>
      {isOpen && <ChecksDialog onClose={() => setOpen(false)} />}
    </>
  );
}
