import { ChevronsRight, X } from "lucide-preact";
import { useState } from "preact/hooks";
import { needText } from "../../grid/words.ts";
import {
  Button,
  formatDate,
  IconButton,
  LongList,
  Section,
  Select,
  ShiftChip,
  shiftName,
  TextField,
} from "../../ui/index.ts";
import type { Demand, Need, Shift } from "../../wasm/planner.js";
import { withDatedNeed, withShift } from "../edits.ts";
import { change, ward } from "../store.ts";
import { FromSheet, NeedField, NOBODY, parseNeed, required, shiftOptions, WEEKDAYS, workShifts } from "./common.tsx";
import { EditTable } from "./EditTable.tsx";
import { type TableColumn, written } from "./pasting.ts";

const withWeek = (shift: Shift, make: (week: Demand["weekly"]) => Need[]): Shift => ({
  ...shift,
  demand: { ...shift.demand, weekly: make(shift.demand.weekly) as Demand["weekly"] },
});

const COLUMNS: TableColumn<Shift>[] = [
  ...WEEKDAYS.map(
    ([weekday, title], index): TableColumn<Shift> => ({
      title,
      headings: new RegExp(`^${weekday}`, "i"),
      read: ({ demand }) => needText(demand.weekly[index] ?? NOBODY),
      write: (shift, text) => withWeek(shift, (week) => week.with(index, parseNeed(text) ?? NOBODY)),
    }),
  ),
  {
    title: "Holidays",
    headings: /holiday/i,
    placeholder: "same",
    read: ({ demand }) => (demand.holiday ? needText(demand.holiday) : ""),
    write: (shift, text) => ({ ...shift, demand: { ...shift.demand, holiday: parseNeed(text) } }),
  },
];

export function DemandPage() {
  const shifts = workShifts(ward.value);
  if (shifts.length === 0) return <p class="card empty">Add shifts first. Then say here how many people each needs.</p>;
  return (
    <>
      <div class="card">
        <Section
          title="Every week"
          action={<FromSheet kind="demand" />}
          hint="How many people each shift needs: a number such as 4, or a range such as 3-5. You can paste a block from Excel."
        >
          <EditTable
            label="Demand"
            rows={shifts}
            columns={COLUMNS}
            nameOf={({ code, name }) => name || code}
            find={(text) =>
              shifts.findIndex(
                ({ code, name }) =>
                  text !== "" &&
                  Number.isNaN(Number(text)) &&
                  [code, name].some((own) => own.toLowerCase() === text.toLowerCase()),
              )
            }
            lead={({ code, name }) => (
              <span class="with-unit">
                <ShiftChip shifts={ward.value.shifts} code={code} /> {name || code}
              </span>
            )}
            tail={({ code, name }) => (
              <IconButton
                icon={ChevronsRight}
                label={`Copy Monday's ${name || code} to the whole week`}
                onClick={() =>
                  change("Change the demand", (now) =>
                    withShift(now, code, (shift) => withWeek(shift, (week) => week.map(() => week[0]))),
                  )
                }
              />
            )}
            onChange={(entries) =>
              change("Change the demand", (now) =>
                entries.reduce(
                  (next, entry) => withShift(next, shifts[entry.place]?.code ?? "", (shift) => written(shift, entry)),
                  now,
                ),
              )
            }
          />
        </Section>
      </div>
      <div class="card">
        <Exceptions shifts={shifts} />
      </div>
    </>
  );
}

function Exceptions({ shifts }: { shifts: Shift[] }) {
  const [date, setDate] = useState(ward.value.start);
  const [code, setCode] = useState(shifts[0]?.code ?? "");
  const [need, setNeed] = useState<Need>();
  const all = shifts.flatMap((shift) => shift.demand.exceptions.map((day) => ({ ...day, code: shift.code })));
  async function add() {
    if (!need) throw new Error("Say how many people are needed that day.");
    await change("Add an exception", (now) => withDatedNeed(now, code, required(date, "a date"), need));
  }
  return (
    <Section
      title="Exceptions"
      hint="Single days that differ from the week. You can also click a shift's cover on the roster."
    >
      <div class="row bottom">
        <TextField label="Date" type="date" value={date} onChange={setDate} />
        <Select label="Shift" options={shiftOptions(shifts)} value={code} onChange={setCode} />
        <NeedField label="People needed" value={need} onChange={setNeed} />
        <Button onClick={add}>Add exception</Button>
      </div>
      <LongList items={all.sort((a, b) => a.date.localeCompare(b.date))}>
        {(day) => {
          const name = `${formatDate(day.date)} ${shiftName(shifts, day.code)}`;
          return (
            <div class="row">
              <span class="grow">
                {name}: <strong>{needText(day.need)}</strong>
              </span>
              <IconButton
                icon={X}
                label={`Remove the exception for ${name}`}
                onClick={() =>
                  change("Remove an exception", (now) => withDatedNeed(now, day.code, day.date, undefined))
                }
              />
            </div>
          );
        }}
      </LongList>
    </Section>
  );
}
