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
import { FromSheet, NeedField, required, shiftOptions, WEEKDAYS, workShifts } from "./common.tsx";

export function DemandPage() {
  const shifts = workShifts(ward.value);
  if (shifts.length === 0) return <p class="card empty">Add shifts first. Then say here how many people each needs.</p>;
  return (
    <>
      <div class="card">
        <Section
          title="Every week"
          action={<FromSheet kind="demand" />}
          hint="How many people each shift needs: a number such as 4, or a range such as 3-5."
        >
          <div class="scroll">
            <table class="table demand">
              <thead>
                <tr>
                  <th scope="col">Shift</th>
                  {[...WEEKDAYS.map(([, name]) => name), "Holidays"].map((name) => (
                    <th key={name} scope="col">
                      {name}
                    </th>
                  ))}
                  <td />
                </tr>
              </thead>
              <tbody>
                {shifts.map((shift) => (
                  <WeekRow key={shift.code} shift={shift} />
                ))}
              </tbody>
            </table>
          </div>
        </Section>
      </div>
      <div class="card">
        <Exceptions shifts={shifts} />
      </div>
    </>
  );
}

function WeekRow({ shift: { code, name, demand } }: { shift: Shift }) {
  const label = name || code;
  const update = (make: (demand: Demand) => Partial<Demand>) =>
    change("Change the demand", (now) =>
      withShift(now, code, (shift) => ({ demand: { ...shift.demand, ...make(shift.demand) } })),
    );
  const setWeek = (make: (week: Demand["weekly"]) => Need[]) =>
    update(({ weekly }) => ({ weekly: make(weekly) as Demand["weekly"] }));
  return (
    <tr>
      <th scope="row">
        <span class="with-unit">
          <ShiftChip shifts={ward.value.shifts} code={code} /> {label}
        </span>
      </th>
      {WEEKDAYS.map(([weekday, day], index) => (
        <td key={weekday}>
          <NeedField
            label={`${label}, ${day}`}
            hideLabel
            value={demand.weekly[index]}
            onChange={(need = { min: 0, max: 0 }) => setWeek((week) => week.with(index, need))}
          />
        </td>
      ))}
      <td>
        <NeedField
          label={`${label}, holidays`}
          hideLabel
          placeholder="same"
          value={demand.holiday}
          onChange={(holiday) => update(() => ({ holiday }))}
        />
      </td>
      <td>
        <IconButton
          icon={ChevronsRight}
          label={`Copy Monday's ${label} to the whole week`}
          onClick={() => setWeek((week) => week.map(() => week[0]))}
        />
      </td>
    </tr>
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
