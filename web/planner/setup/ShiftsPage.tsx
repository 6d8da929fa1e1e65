import { Plus } from "lucide-preact";
import { useState } from "preact/hooks";
import { Button, formatHours, ShiftChip } from "../../ui/index.ts";
import type { Shift, Times } from "../../wasm/planner.js";
import { change, ward } from "../store.ts";
import { FromSheet } from "./common.tsx";
import { ShiftDialog } from "./ShiftDialog.tsx";

const NOBODY = { min: 0, max: 0 };

const blank = (code: string, name: string, times?: Times): Shift => ({
  code,
  name,
  times,
  unpaid: 0,
  credit: 0,
  skills: [],
  mix: [],
  unit: undefined,
  occupation: undefined,
  demand: { weekly: [NOBODY, NOBODY, NOBODY, NOBODY, NOBODY, NOBODY, NOBODY], holiday: undefined, exceptions: [] },
});

const USUAL = [
  blank("D", "Day", { start: "07:00", end: "15:00" }),
  blank("E", "Evening", { start: "15:00", end: "23:00" }),
  blank("N", "Night", { start: "23:00", end: "07:00" }),
  blank("L", "Leave"),
];

function summary({ times, unpaid, credit, skills, mix }: Shift): string {
  const parts = times
    ? [`${times.start}–${times.end}`, unpaid > 0 && `${unpaid} min unpaid break`]
    : ["Absence", credit > 0 ? `counts as ${formatHours(credit)}` : "lowers the hours owed"];
  const needs = [
    ...skills.map((skill) => `all ${skill}`),
    ...mix.map(({ skill, least }) => `at least ${least} ${skill}`),
  ];
  return [...parts, ...needs].filter(Boolean).join(" · ");
}

export function ShiftsPage() {
  const { shifts } = ward.value;
  const [editing, setEditing] = useState<{ shift: Shift; isNew: boolean }>();
  return (
    <>
      <div class="row">
        <p class="muted grow wrap">
          The shifts that people work, and absences such as leave. The code is what you type on the roster.
        </p>
        <FromSheet kind="shifts" />
        <Button
          icon={Plus}
          onClick={() => setEditing({ shift: blank("", "", { start: "09:00", end: "17:00" }), isNew: true })}
        >
          Add a shift
        </Button>
        <Button icon={Plus} onClick={() => setEditing({ shift: blank("", ""), isNew: true })}>
          Add an absence
        </Button>
      </div>
      {shifts.length === 0 ? (
        <div class="card empty">
          <p>No shifts yet. Start from the usual ones and change them, or add your own.</p>
          <Button onClick={() => change("Add shifts", (now) => ({ ...now, shifts: USUAL }))}>
            Add day, evening, night and leave
          </Button>
        </div>
      ) : (
        <ul class="card list rows">
          {shifts.map((shift) => (
            <li key={shift.code} class="row">
              <ShiftChip shifts={shifts} code={shift.code} />
              <button type="button" class="list-button grow" onClick={() => setEditing({ shift, isNew: false })}>
                <strong>{shift.name || shift.code}</strong>
                <span class="hint">{summary(shift)}</span>
              </button>
            </li>
          ))}
        </ul>
      )}
      {editing && <ShiftDialog {...editing} onClose={() => setEditing(undefined)} />}
    </>
  );
}
