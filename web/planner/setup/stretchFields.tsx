// Fields for the days over which a rule counts, which several kinds of rule share.
import { Checkbox, CheckList, NumberField, Select, TextField } from "../../ui/index.ts";
import type { Blocks, ChosenDays, Stretch, Threshold } from "../../wasm/planner.js";
import { ward } from "../store.ts";
import { required, WEEKDAYS } from "./common.tsx";
import { ShiftSetField } from "./ShiftSetField.tsx";

interface Props<Value> {
  value: Value;
  onChange(value: Value): void;
}

export const firstBlocks = (): Blocks => ({ from: ward.value.start, length: 4, unit: "weeks" });

export function BlocksField({ value, onChange }: Props<Blocks>) {
  return (
    <div class="columns">
      <NumberField
        label="Each lasts"
        min={1}
        value={value.length}
        onChange={(length) => onChange({ ...value, length })}
      />
      <Select
        label="Counted in"
        options={[
          ["weeks", "Weeks"],
          ["months", "Months"],
        ]}
        value={value.unit}
        onChange={(unit) => onChange({ ...value, unit })}
      />
      <TextField
        label="One starts on"
        type="date"
        value={value.from}
        onChange={(from) => onChange({ ...value, from: required(from, "a date") })}
      />
    </div>
  );
}

export function ChosenDaysField({ value, onChange }: Props<ChosenDays | undefined>) {
  const weekdays = typeof value === "object" ? value.weekdays : undefined;
  return (
    <>
      <Select<ChosenDays | undefined>
        label="On"
        options={[
          [undefined, "Any day"],
          [{ weekdays: weekdays ?? ["sat", "sun"] }, "Chosen weekdays"],
          ["weekends", "The team's weekends"],
          ["holidays", "Public holidays"],
        ]}
        value={value}
        onChange={onChange}
      />
      {weekdays && (
        <CheckList
          label="These weekdays"
          options={WEEKDAYS}
          value={weekdays}
          onChange={(weekdays) => onChange({ weekdays })}
        />
      )}
    </>
  );
}

export function StretchField({ value, onChange }: Props<Stretch>) {
  const rolling = typeof value === "object" && "days" in value ? value : undefined;
  const blocks = typeof value === "object" && "fixed" in value ? value.fixed : undefined;
  const dates = typeof value === "object" && "dates" in value ? value.dates : undefined;
  return (
    <>
      <div class="columns">
        <Select
          label="In"
          options={[
            ["calendarWeek", "Each calendar week"],
            ["period", "The period"],
            [rolling ?? { days: 28 }, "Any run of days"],
            [{ fixed: blocks ?? firstBlocks() }, "Fixed pay or levelling periods"],
            [{ dates: dates ?? { first: ward.value.start, last: ward.value.start } }, "A range of dates"],
          ]}
          value={value}
          onChange={onChange}
        />
        {rolling && (
          <NumberField label="Days in that run" min={1} value={rolling.days} onChange={(days) => onChange({ days })} />
        )}
      </div>
      {dates && (
        <div class="columns">
          {(["first", "last"] as const).map((end) => (
            <TextField
              key={end}
              label={end === "first" ? "From" : "To"}
              type="date"
              value={dates[end]}
              onChange={(date) => onChange({ dates: { ...dates, [end]: required(date, "a date") } })}
            />
          ))}
        </div>
      )}
      {blocks && <BlocksField value={blocks} onChange={(fixed) => onChange({ fixed })} />}
    </>
  );
}

export function ThresholdField({ value, onChange }: Props<Threshold | undefined>) {
  return (
    <>
      <Checkbox
        label="Only when the stretch holds enough of certain shifts"
        value={value !== undefined}
        onChange={(on) => onChange(on ? { least: 1, of: "nights" } : undefined)}
      />
      {value && (
        <div class="columns">
          <NumberField
            label="This many or more"
            min={1}
            value={value.least}
            onChange={(least) => onChange({ ...value, least })}
          />
          <ShiftSetField label="Of these" value={value.of} onChange={(of) => onChange({ ...value, of })} />
        </div>
      )}
    </>
  );
}
