import { Upload } from "lucide-preact";
import type { ComponentChildren } from "preact";

import {
  ANY_NUMBER,
  addDays,
  Button,
  type FieldProps,
  formatDate,
  needText,
  type Options,
  TextField,
} from "../../ui/index.ts";
import type { Demand, Need, Shift, Times, Ward, WardEdit, Weekday } from "../../wasm/planner.js";
import { core } from "../../worker/planner.ts";
import { addFromSheet } from "../import/index.tsx";
import { change } from "../store.ts";

const A_MONDAY = "2024-01-01";

export const WEEKDAYS: Options<Weekday> = (["mon", "tue", "wed", "thu", "fri", "sat", "sun"] as const).map(
  (weekday, index) => [weekday, formatDate(addDays(A_MONDAY, index), "weekday")],
);

export const edit = (label: string, wanted: WardEdit) => change(label, (ward) => core.edited(ward, wanted));

export const workShifts = (ward: Ward) => ward.shifts.filter((shift) => shift.times);

/** Without the codes that stand for two duties. */
export const singleShifts = (ward: Ward) => workShifts(ward).filter(({ parts }) => !parts?.length);

export const shiftOptions = (shifts: Ward["shifts"]): Options<string> =>
  shifts.map(({ code, name }) => [code, name || code]);

/** The different texts among these, in order. */
export const distinct = (texts: (string | undefined)[]) =>
  [...new Set(texts.filter((text) => text !== undefined))].sort();

/** Skills that differ only in their capitals are one. */
export const splitList = (text: string) =>
  [...new Map(text.split(",").map((part) => [part.trim().toLowerCase(), part.trim()])).values()].filter(Boolean);

export function required(text: string, what: string): string {
  if (text.trim() === "") throw new Error(`Give ${what}.`);
  return text.trim();
}

/** One titled block of a set-up page, with its explanation beside it. */
export function Group({ title, hint, children }: { title: string; hint?: string; children: ComponentChildren }) {
  return (
    <section class="group">
      <div>
        <h3>{title}</h3>
        {hint && <p class="hint">{hint}</p>}
      </div>
      <div class="stack">{children}</div>
    </section>
  );
}

export function FromSheet({ kind }: { kind: Parameters<typeof addFromSheet>[0] }) {
  return (
    <Button icon={Upload} onClick={() => addFromSheet(kind)}>
      From a spreadsheet
    </Button>
  );
}

/** "4", "3-5", "3+", or with a preferred level "3-4-5". With `isLeast`, a number alone has no maximum. */
export function parseNeed(text: string, isLeast = false): Need | undefined {
  if (text.trim() === "") return undefined;
  const levels = /^\d{1,4}([-–]\d{1,4}){0,2}\+?$/.test(text.replaceAll(" ", ""))
    ? (text.match(/\d+/g) ?? []).map(Number)
    : [];
  if (text.includes("+") || (isLeast && levels.length === 1)) levels.push(ANY_NUMBER);
  const [min, second = min, third] = levels;
  if (min === undefined || second === undefined || levels.length > 3 || (text.includes("+") && levels.length === 1))
    throw new Error(`"${text}" is not a number of people such as 4, or a range such as 3-5.`);
  return third === undefined ? { min, max: second } : { min, preferred: second, max: third };
}

/** A number of people or a range. An empty field is undefined. */
export function NeedField({ value, onChange, ...field }: FieldProps<Need | undefined> & { placeholder?: string }) {
  return <TextField {...field} value={value ? needText(value) : ""} onChange={(text) => onChange(parseNeed(text))} />;
}

export const NOBODY = { min: 0, max: 0 };

export const everyDay = (need: Need): Demand => ({
  weekly: [need, need, need, need, need, need, need],
  holiday: undefined,
  exceptions: [],
});

export const blankShift = (code: string, name: string, times?: Times): Shift => ({
  code,
  name,
  times,
  unpaid: 0,
  credit: 0,
  skills: [],
  mix: [],
  unit: undefined,
  occupation: undefined,
  demand: everyDay(NOBODY),
});

export function TimesField({ value, onChange }: Pick<FieldProps<Times>, "value" | "onChange">) {
  return (
    <div class="columns">
      {(["start", "end"] as const).map((edge) => (
        <TextField
          key={edge}
          label={edge === "start" ? "From" : "Until"}
          type="time"
          value={value[edge]}
          onChange={(time) => onChange({ ...value, [edge]: required(time, "a time") })}
        />
      ))}
    </div>
  );
}
