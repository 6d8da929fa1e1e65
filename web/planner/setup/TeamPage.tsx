import { X } from "lucide-preact";
import { useMemo, useState } from "preact/hooks";
import {
  addDays,
  ask,
  Button,
  Checkbox,
  CheckList,
  formatDate,
  formatPeriod,
  NumberField,
  type Options,
  Select,
  TextField,
} from "../../ui/index.ts";
import type { Setting, Ward } from "../../wasm/planner.js";
import { TeamLanguage } from "../language.tsx";
import { SiteField } from "../proposals/SiteField.tsx";
import { currentRow } from "../reading.ts";
import { change, settled, view, ward } from "../store.ts";
import { distinct, Group, required, WEEKDAYS } from "./common.tsx";
import { CountryOffer } from "./presets.tsx";

const set = (label: string, setting: Setting) => change(label, { set: setting });

async function setPeriod(fields: Partial<Pick<Ward, "start" | "days">>) {
  await settled();
  const team = ward.peek();
  const hasEntries = team.people.some((person) => currentRow(person).some(Boolean));
  const text = `The period becomes ${formatPeriod({ ...team, ...fields })}. Shifts stay on their dates, so some may fall outside it, and the round starts again. To keep this period and plan another, use + at the top.`;
  if (hasEntries && !(await ask("Change the period?", text, "Change the period"))) return;
  await change("Change the period", { setPeriod: { start: fields.start, days: fields.days } });
}

export function TeamPage() {
  const team = ward.value;
  const zones = useMemo((): Options<string | undefined> => {
    const names = new Set([...Intl.supportedValuesOf("timeZone"), ...(team.timeZone ? [team.timeZone] : [])]);
    return [
      [undefined, "None: the clocks never change"],
      ...[...names].map((name) => [name, name.replaceAll("_", " ")] as const),
    ];
  }, [team.timeZone]);
  return (
    <div class="card groups">
      <Group title="Name" hint="Staff see it in their links.">
        <TextField label="Team name" value={team.name} onChange={(name) => set("Rename the team", { name })} />
      </Group>
      <Group title="Period" hint="The stretch that this roster covers. Four to six weeks is usual.">
        <div class="columns">
          <TextField
            label="First day"
            type="date"
            value={team.start}
            onChange={(start) => setPeriod({ start: required(start, "the first day") })}
          />
          <NumberField
            label="Days"
            min={1}
            max={400}
            hint={`Ends on ${formatDate(addDays(team.start, team.days - 1))}`}
            value={team.days}
            onChange={(days) => setPeriod({ days })}
          />
        </div>
        <Select
          label="Time zone"
          hint="Nights are an hour shorter or longer when the clocks change."
          options={zones}
          value={team.timeZone}
          onChange={(timeZone) => set("Change the time zone", { timeZone })}
        />
        <CountryOffer />
      </Group>
      <Group title="Week" hint="Weekly limits count from its first day.">
        <Select
          label="The week starts on"
          options={WEEKDAYS}
          value={team.weekStart ?? "mon"}
          onChange={(weekStart) => set("Change the week", { weekStart })}
        />
        <CheckList
          label="The team works on"
          hint="Contract hours are spread over these days. Until you choose, they follow the demand."
          options={WEEKDAYS}
          value={view.value.workdays}
          onChange={(workdays) => set("Change the workdays", { workdays })}
        />
      </Group>

      <Group title="For staff" hint="On their phones they choose their own language.">
        <SiteField />
        <TeamLanguage />
      </Group>
      <Group title="Public holidays" hint="They are marked on the roster and can have their own demand.">
        <Holidays />
      </Group>
    </div>
  );
}

function Holidays() {
  const { holidays, holidayEve, holidaysReduceHours, holidayGroups = [], people } = ward.value;
  const groups = distinct([...holidayGroups, ...people.map(({ group }) => group)]);
  const [date, setDate] = useState("");
  async function add() {
    await change("Add a holiday", { addHoliday: required(date, "the holiday's date") });
    setDate("");
  }
  return (
    <>
      <div class="row bottom">
        <TextField label="Date of a holiday" type="date" value={date} onChange={setDate} />
        <Button onClick={add}>Add holiday</Button>
      </div>
      {holidays.length > 0 && (
        <div class="row">
          {holidays.map((day) => (
            <Button
              key={day}
              size="small"
              aria-label={`Remove ${formatDate(day, "full")}`}
              onClick={() => change("Remove a holiday", { removeHoliday: day })}
            >
              {formatDate(day, "full")} <X size={14} aria-hidden="true" />
            </Button>
          ))}
        </div>
      )}
      <Checkbox
        label="A holiday begins the evening before"
        hint="The night into a holiday is then the holiday's shift, for fair shares, rules and demand."
        value={Boolean(holidayEve)}
        onChange={(on) => set("Change when holidays begin", { holidayEve: on ? "18:00" : undefined })}
      />
      {holidayEve && (
        <TextField
          label="With shifts that start from"
          type="time"
          value={holidayEve}
          onChange={(time) => set("Change when holidays begin", { holidayEve: required(time, "a time") })}
        />
      )}
      <Checkbox
        label="Holidays lower the hours owed"
        hint="Each one from Monday to Friday takes a fifth of a week off the contract."
        value={holidaysReduceHours}
        onChange={(on) => set("Change how holidays count", { holidaysReduceHours: on })}
      />
      {holidaysReduceHours && groups.length > 0 && (
        <CheckList
          label="Only for these groups"
          hint="With none chosen, it holds for everyone."
          options={groups.map((group) => [group, group] as const)}
          value={holidayGroups}
          onChange={(chosen) => set("Change how holidays count", { holidayGroups: chosen })}
        />
      )}
    </>
  );
}
