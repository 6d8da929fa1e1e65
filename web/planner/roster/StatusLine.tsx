import { CircleHelp } from "lucide-preact";
import { useState } from "preact/hooks";
import { selection } from "../../grid/selection.ts";
import { coverName, slotWords } from "../../grid/words.ts";
import { Button, Dialog, daysBetween, formatDate, Section, shiftName } from "../../ui/index.ts";
import type { Violation } from "../../wasm/planner.js";
import { currentRow, editsProposals } from "../reading.ts";
import type { Shown } from "../store.ts";
import { noteOn } from "./cells.ts";

const MARKS: [string, string][] = [
  ["changed", "Changed from the proposal. After publishing: since they were told"],
  ["pinned", "Pinned: no tool changes it"],
  ["in-charge", "In charge of the shift"],
  ["noted", "Has a note"],
  ["half", "Half a day of leave"],
  ["fault", "Breaks a hard rule"],
  ["soft", "Breaks a soft rule"],
  ["wish", "A wish that is granted"],
  ["wish denied", "A wish that is not granted"],
];

const KEYS = [
  ["Arrows, Home, End", "Move. With Shift, select a range."],
  ["A shift's code", "Enter it in the selected cells."],
  ["Delete, Space", "Make them days off."],
  ["Full stop", "Pin or unpin them."],
  ["Enter", "Open the person, or see who could take a shift."],
  ["Shift F2", "Write a note."],
  ["Ctrl C, X, V", "Copy, cut and paste, also to and from Excel."],
  ["Ctrl Z, Y", "Undo and redo."],
  ["Ctrl S, P", "Save a file; print."],
];

/** The cell under the cursor in words, with the rules broken there. */
function Cursor({ ward, view }: Shown) {
  const { row, day } = selection.value.cursor;
  const [person, date] = [ward.people[row], view.days[day]?.date];
  if (!person) {
    const cover = view.cover[row - ward.people.length];
    const slot = cover?.slots[day];
    return cover && slot && date
      ? `${formatDate(date)} ${coverName(ward.shifts, cover)}: ${cover.kind === "hours" ? `${slot.shortage} short` : slotWords(slot)}`
      : null;
  }
  const [code = "", asked = ""] = [currentRow(person)[day], person.proposal[day]];
  const all = view.people[row]?.violations.filter((violation) => !violation.approved) ?? [];
  const here = all.filter(({ first, last }) => !date || (first <= date && date <= last));
  // Typing moves the cursor on, so a rule just broken may lie behind it.
  const distance = ({ last }: Violation) => Math.abs(daysBetween(last, date ?? last));
  const broken = all.filter((violation) => violation.hard || here.includes(violation));
  broken.sort((a, b) => distance(a) - distance(b));
  return (
    <>
      <strong>{person.name}</strong>
      {date && ` · ${formatDate(date)} · ${shiftName(ward.shifts, code)}`}
      {code !== asked && view.people[row]?.kept !== undefined && ` (proposed: ${shiftName(ward.shifts, asked)})`}
      {date && noteOn(ward, date, person.id) && ` · “${noteOn(ward, date, person.id)}”`}
      {broken.slice(0, 3).map((violation) => (
        <span key={violation.rule + violation.first} class={violation.hard ? "hard" : undefined}>
          {" · "}
          {!here.includes(violation) && `${formatDate(violation.last)}: `}
          {violation.text}
        </span>
      ))}
    </>
  );
}

export function StatusLine(shown: Shown) {
  const [isHelpOpen, setHelpOpen] = useState(false);
  return (
    <div class="status-line">
      <p class="grow" role="status">
        <Cursor {...shown} />
      </p>
      <span class="hint wide-only">Typing changes {editsProposals(shown.ward) ? "proposals" : "the roster"}</span>
      <Button kind="quiet" size="small" icon={CircleHelp} onClick={() => setHelpOpen(true)}>
        Key
      </Button>
      {isHelpOpen && <Help onClose={() => setHelpOpen(false)} />}
    </div>
  );
}

function Help({ onClose }: { onClose(): void }) {
  return (
    <Dialog title="Reading and editing the roster" wide onClose={onClose}>
      <p>
        Below the people, each shift shows how many it has and how many it needs, and ! where it lacks a skill. Click
        one to see who is on, or a date for the whole day. <strong>Hours</strong> are counted against owed; click them
        for the sum. <strong>Score</strong> is average points a shift; low scores are changed first.{" "}
        <strong>Kept</strong> is the share of days that are as proposed, or were added to reach the contract. ★ is a
        public holiday.
      </p>
      <div class="key">
        <Section title="Marks">
          {MARKS.map(([mark, meaning]) => (
            <div key={mark} class="row">
              <span class={`cell ${mark}`}>
                <span class="entry" />
              </span>
              <span class="grow">{meaning}</span>
            </div>
          ))}
        </Section>
        <Section title="Keys">
          <dl>
            {KEYS.map(([keys, meaning]) => (
              <div key={keys}>
                <dt>{keys}</dt>
                <dd>{meaning}</dd>
              </div>
            ))}
          </dl>
        </Section>
      </div>
    </Dialog>
  );
}
