import { Ellipsis } from "lucide-preact";
import { useState } from "preact/hooks";
import { formatHours, IconButton, needText, parseNumber, ShiftChip, timesText } from "../../ui/index.ts";
import type { Shift } from "../../wasm/planner.js";
import { withPeriod } from "../carry.ts";
import { withCodesRenamed } from "../edits.ts";
import { change, changeTeam, settled, view, ward } from "../store.ts";
import { blankShift, FromSheet, required } from "./common.tsx";
import { EditTable } from "./EditTable.tsx";
import { type Entry, parseTime, type TableColumn, written } from "./pasting.ts";
import { PATTERNS } from "./patterns.ts";
import { ShiftDialog } from "./ShiftDialog.tsx";

const eightHoursFrom = (time: string, way: number) =>
  `${String((Number(time.slice(0, 2)) + 24 + 8 * way) % 24).padStart(2, "0")}${time.slice(2)}`;

const time = (edge: "start" | "end") => ({
  width: 76,
  read: ({ times, parts }: Shift) => (parts?.length ? "" : (times?.[edge] ?? "")),
  write(shift: Shift, text: string): Shift {
    const [first, second] = text ? text.split(/\s*[-–]\s*/).map(parseTime) : [];
    if (!first) return { ...shift, times: undefined, unpaid: 0 };
    const guessed =
      edge === "start"
        ? { start: first, end: eightHoursFrom(first, 1) }
        : { start: eightHoursFrom(first, -1), end: first };
    return {
      ...shift,
      credit: 0,
      illness: undefined,
      times: second ? { start: first, end: second } : { ...(shift.times ?? guessed), [edge]: first },
    };
  },
});

const COLUMNS: TableColumn<Shift>[] = [
  {
    title: "Code",
    width: 104,
    read: ({ code }) => code,
    write: (shift, text) => ({ ...shift, code: required(text, "the shift a code") }),
  },
  {
    title: "Name",
    headings: /^shift( name)?$/i,
    read: ({ name }) => name,
    write: (shift, name) => ({ ...shift, name }),
  },
  { title: "Starts", headings: /^(start|from|times?$)/i, ...time("start") },
  { title: "Ends", headings: /^(end|finish|until|to$)/i, ...time("end") },
  {
    title: "Unpaid minutes",
    headings: /^(unpaid|break)/i,
    width: 110,
    read: ({ unpaid }) => (unpaid ? `${unpaid}` : ""),
    write: (shift, text) => ({ ...shift, unpaid: text ? parseNumber(text, "Unpaid minutes", { max: 1439 }) : 0 }),
  },
];

const enter = (entries: Entry<Shift>[]) =>
  changeTeam("Change the shifts", (now) => {
    const edited = (shifts: Shift[]) =>
      entries.map((entry) => [entry.place, written(shifts[entry.place] ?? blankShift("", ""), entry)] as const);
    const pairs = edited(now.ward.shifts).map(
      ([place, { code }]) => [now.ward.shifts[place]?.code ?? code, code] as const,
    );
    const renamed = withCodesRenamed(now, new Map(pairs.filter(([from, to]) => from !== to)));
    const shifts = [...renamed.ward.shifts];
    for (const [place, shift] of edited(renamed.ward.shifts))
      shifts[place] = { ...shift, code: required(shift.code, "the new shift a code first") };
    return withPeriod(renamed, { ...renamed.ward, shifts: shifts.map((shift) => combined(shift, shifts)) });
  });

/** "D+C" without times is those two on one day. The core works out the rest. */
function combined(shift: Shift, all: Shift[]): Shift {
  const parts = shift.code.split("+").map((part) => all.find(({ code, times }) => times && code === part.trim()));
  const [first, second] = parts;
  return !shift.times && first && second && parts.length === 2
    ? { ...shift, times: first.times, parts: [first.code, second.code] }
    : shift;
}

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
              onClick={() => change("Add shifts", (now) => ({ ...now, shifts: pattern }))}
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
          onChange={enter}
        />
      </div>
      {open && <ShiftDialog shift={open} onClose={() => setOpen(undefined)} />}
    </>
  );
}
