import { Ellipsis } from "lucide-preact";
import { useState } from "preact/hooks";
import { formatHours, IconButton, needText, ShiftChip, timesText } from "../../ui/index.ts";
import type { Shift, ShiftColumn } from "../../wasm/planner.js";
import { change, settled, view, ward } from "../store.ts";
import { FromSheet } from "./common.tsx";
import { EditTable } from "./EditTable.tsx";
import type { TableColumn } from "./pasting.ts";
import { PATTERNS } from "./patterns.ts";
import { ShiftDialog } from "./ShiftDialog.tsx";

const time = (edge: "start" | "end") => ({
  width: 76,
  read: ({ times, parts }: Shift) => (parts?.length ? "" : (times?.[edge] ?? "")),
});

const COLUMNS: TableColumn<Shift, ShiftColumn>[] = [
  { key: "code", title: "Code", width: 104, read: ({ code }) => code },
  { key: "name", title: "Name", headings: /^shift( name)?$/i, read: ({ name }) => name },
  { key: "starts", title: "Starts", headings: /^(start|from|times?$)/i, ...time("start") },
  { key: "ends", title: "Ends", headings: /^(end|finish|until|to$)/i, ...time("end") },
  {
    key: "unpaid",
    title: "Unpaid minutes",
    headings: /^(unpaid|break)/i,
    width: 110,
    read: ({ unpaid }) => (unpaid ? `${unpaid}` : ""),
  },
];

function summary({ code, times, credit, skills, mix, parts, standby }: Shift): string {
  if (parts?.length) return `${parts.join(" and ")} on one day`;
  if (times)
    return [
      ...(standby ? [`Stand-by, ${standby.percent}%`] : []),
      ...skills.map((skill) => `all ${skill}`),
      ...mix.map(({ skill, least, most, demand }) =>
        demand
          ? `${skill} by day`
          : `${most === undefined ? "at least " : ""}${needText({ min: least, max: most ?? least })} ${skill}`,
      ),
    ].join(", ");
  return view.value.illness.includes(code)
    ? "Illness: counts as the shift missed"
    : `Absence: counts as ${credit > 0 ? formatHours(credit) : "a fifth of the week"}`;
}

export function ShiftsPage() {
  const { shifts } = ward.value;
  const [open, setOpen] = useState<Shift>();
  return (
    <>
      <div class="row">
        <p class="muted grow wrap">
          {shifts.length === 0
            ? "Start from a usual pattern and change it, or type or paste your own."
            : "The code is what you type on the roster. A row without times is an absence, and a code such as D+C is two duties on one day."}
        </p>
        <FromSheet kind="shifts" />
      </div>
      {shifts.length === 0 && (
        <div class="patterns">
          {PATTERNS.map(([name, pattern]) => (
            <button
              key={name}
              type="button"
              class="card stack tight"
              onClick={() => change("Add shifts", { putShifts: pattern })}
            >
              <strong>{name}</strong>
              {pattern
                .filter(({ times }) => times)
                .map((shift) => (
                  <span key={shift.code} class="hint">
                    <ShiftChip shifts={pattern} code={shift.code} /> {timesText(shift)}
                  </span>
                ))}
            </button>
          ))}
        </div>
      )}
      <div class="card">
        <EditTable
          label="Shifts"
          rows={shifts}
          columns={COLUMNS}
          nameOf={({ code, name }) => name || code}
          invitation="New code"
          tail={(shift) => (
            <span class="cells-more">
              <span class="hint">{summary(shift)}</span>
              <IconButton
                icon={Ellipsis}
                label={`More about ${shift.name || shift.code}`}
                // The click may also have ended an edit of this row.
                onClick={() => settled().then(() => setOpen(ward.peek().shifts[shifts.indexOf(shift)]))}
              />
            </span>
          )}
          onChange={(entries) => change("Change the shifts", { enterShifts: entries })}
        />
      </div>
      {open && <ShiftDialog shift={open} onClose={() => setOpen(undefined)} />}
    </>
  );
}
