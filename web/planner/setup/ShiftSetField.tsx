import { CheckList, IN_HOURS, NumberField, Select, TextField } from "../../ui/index.ts";
import type { ShiftSet } from "../../wasm/planner.js";
import { ward } from "../store.ts";
import { required, shiftOptions, TimesField, workShifts } from "./common.tsx";

interface Props {
  label: string;
  value: ShiftSet;
  /** Whether days off are among the choices. */
  withOff?: boolean;
  onChange(value: ShiftSet): void;
}

export function ShiftSetField({ label, value, withOff, onChange }: Props) {
  const shifts = workShifts(ward.value);
  const late = typeof value === "object" && "nightsEndingAfter" in value ? value : undefined;
  const long = typeof value === "object" && "nightsLongerThan" in value ? value : undefined;
  const short = typeof value === "object" && "shortNights" in value ? value.shortNights : undefined;
  const during = typeof value === "object" && "during" in value ? value.during : undefined;
  const chosen = typeof value === "object" && "codes" in value ? value : undefined;
  return (
    <div class="stack tight">
      <Select
        label={label}
        value={value}
        onChange={onChange}
        options={[
          ["work", "Any shift"],
          ["nights", "Nights"],
          ["notNights", "Shifts other than nights"],
          [late ?? { nightsEndingAfter: "02:00" }, "Nights that end after…"],
          [long ?? { nightsLongerThan: 600 }, "Nights longer than…"],
          [{ shortNights: short ?? { endingAfter: "02:00", most: 600 } }, "Shorter nights that end after…"],
          [
            { during: during ?? { times: { start: "23:00", end: "06:00" }, least: 180 } },
            "Shifts during certain hours…",
          ],
          ...(withOff || value === "off" ? ([["off", "Days off"]] as const) : []),
          [chosen ?? { codes: shifts.slice(0, 1).map((shift) => shift.code) }, "Chosen shifts…"],
        ]}
      />
      {late && (
        <TextField
          label="Ending after"
          type="time"
          value={late.nightsEndingAfter}
          onChange={(time) => onChange({ nightsEndingAfter: required(time, "a time") })}
        />
      )}
      {long && (
        <NumberField
          label="Longer than"
          {...IN_HOURS}
          max={24}
          value={long.nightsLongerThan}
          onChange={(nightsLongerThan) => onChange({ nightsLongerThan })}
        />
      )}
      {short && (
        <>
          <TextField
            label="Ending after"
            type="time"
            value={short.endingAfter}
            onChange={(time) => onChange({ shortNights: { ...short, endingAfter: required(time, "a time") } })}
          />
          <NumberField
            label="No longer than"
            {...IN_HOURS}
            max={24}
            value={short.most}
            onChange={(most) => onChange({ shortNights: { ...short, most } })}
          />
        </>
      )}
      {during && (
        <>
          <TimesField value={during.times} onChange={(times) => onChange({ during: { ...during, times } })} />
          <NumberField
            label="For at least"
            {...IN_HOURS}
            max={24}
            value={during.least}
            onChange={(least) => onChange({ during: { ...during, least } })}
          />
        </>
      )}
      {chosen && (
        <CheckList
          label={`${label}: chosen shifts`}
          hideLabel
          options={withOff ? [...shiftOptions(ward.value.shifts), ["", "Off"]] : shiftOptions(shifts)}
          value={chosen.codes}
          onChange={(codes) => onChange({ codes })}
        />
      )}
    </div>
  );
}
