import { Plus } from "lucide-preact";
import { useState } from "preact/hooks";
import { Button, formatHours, ShiftChip } from "../../ui/index.ts";
import type { Shift } from "../../wasm/planner.js";
import { change, view, ward } from "../store.ts";
import { blankShift, FromSheet } from "./common.tsx";
import { ShiftDialog } from "./ShiftDialog.tsx";

const USUAL = [
  blankShift("D", "Day", { start: "07:00", end: "15:00" }),
  blankShift("E", "Evening", { start: "15:00", end: "23:00" }),
  blankShift("N", "Night", { start: "23:00", end: "07:00" }),
  blankShift("L", "Leave"),
];

function summary({ code, times, unpaid, credit, skills, mix }: Shift): string {
  const parts = times
    ? [`${times.start}–${times.end}`, unpaid > 0 && `${unpaid} min unpaid break`]
    : view.value.illness.includes(code)
      ? ["Illness", "counts as the shift that is missed"]
      : ["Absence", `counts as ${credit > 0 ? formatHours(credit) : "a fifth of the contract week"}`];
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
          onClick={() => setEditing({ shift: blankShift("", "", { start: "09:00", end: "17:00" }), isNew: true })}
        >
          Add a shift
        </Button>
        <Button icon={Plus} onClick={() => setEditing({ shift: blankShift("", ""), isNew: true })}>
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
