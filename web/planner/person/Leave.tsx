import { Plus, X } from "lucide-preact";
import { useState } from "preact/hooks";
import {
  Badge,
  Button,
  Checkbox,
  count,
  daysBetween,
  formatDates,
  IconButton,
  LongList,
  Section,
  Select,
  shiftName,
  TextField,
  toast,
} from "../../ui/index.ts";
import type { Leave, Person, Times } from "../../wasm/planner.js";
import { blankShift, required, shiftOptions, TimesField } from "../setup/common.tsx";
import { change, view, ward } from "../store.ts";
import { useAdding } from "./useAdding.ts";

const AFTERNOON: Times = { start: "12:00", end: "18:00" };
/** For a team that has no code for leave yet. */
const USUAL_LEAVE = blankShift("AL", "Annual leave");

function inWords({ first, last, code, between }: Leave): string {
  const part = between ? `, ${between.start} to ${between.end}` : "";
  return `${shiftName(ward.value.shifts, code)}, ${formatDates(first, last, "full")}${part}`;
}

export function LeaveList({ person }: { person: Person }) {
  const { start, days } = ward.value;
  const coming = (person.leave ?? [])
    .filter(({ last }) => last >= start)
    .sort((a, b) => a.first.localeCompare(b.first));
  const remove = (leave: Leave) => change("Remove leave", { removeLeave: { person: person.id, leave } });
  return (
    <>
      {coming.length === 0 && <p class="muted">No leave has been entered here.</p>}
      <LongList items={coming}>
        {(leave) => (
          <div class="row">
            <span class="grow">{inWords(leave)}</span>
            {daysBetween(start, leave.first) >= days && <Badge>In a later period</Badge>}
            <IconButton icon={X} label={`Remove ${inWords(leave)}`} onClick={() => remove(leave)} />
          </div>
        )}
      </LongList>
      <NewLeave id={person.id} />
    </>
  );
}

function NewLeave({ id }: { id: number }) {
  const { shifts, start } = ward.value;
  const absences = shifts.filter(({ times }) => !times);
  const usual = absences.find(({ code }) => !view.value.illness.includes(code));
  const choices = usual || shifts.some(({ code }) => code === USUAL_LEAVE.code) ? absences : [USUAL_LEAVE, ...absences];
  const [leave, setLeave] = useState<Leave>({
    first: start,
    last: start,
    code: (usual ?? choices[0])?.code ?? "",
    between: undefined,
  });
  const set = (fields: Partial<Leave>) => setLeave((now) => ({ ...now, ...fields }));
  const { first, last, between } = leave;

  const add = useAdding(leave, async () => {
    required(first && last, "the first and the last day");
    const { vacated } = await change("Add leave", { addLeave: { person: id, leave, name: USUAL_LEAVE.name } });
    if (vacated.length > 0) toast(`It takes the place of ${count(vacated.length, "shift")}. Undo brings them back.`);
  });
  return (
    <Section title="New leave" hint="It may reach into later periods, and is there when they come.">
      <div class="columns">
        <Select label="Kind" options={shiftOptions(choices)} value={leave.code} onChange={(code) => set({ code })} />
        <TextField
          label="First day"
          type="date"
          live
          value={first}
          onChange={(date) => set({ first: date, last: last && last > date ? last : date })}
        />
        <TextField label="Last day" type="date" live value={last} onChange={(date) => set({ last: date })} />
      </div>
      <Checkbox
        label="Half days"
        hint="Each counts for half a day, and a shift outside those hours can still be worked."
        value={between !== undefined}
        onChange={(on) => set({ between: on ? AFTERNOON : undefined })}
      />
      {between && <TimesField value={between} onChange={(times) => set({ between: times })} />}
      <div class="row">
        <Button icon={Plus} onClick={add}>
          Add the leave
        </Button>
      </div>
    </Section>
  );
}
