import { Upload } from "lucide-preact";
import type { ComponentChildren } from "preact";

import { addDays, ask, Button, type FieldProps, formatDate, type Options, TextField } from "../../ui/index.ts";
import type { PersonEntry, Shift, Times, Ward, Weekday } from "../../wasm/planner.js";
import { addFromSheet } from "../import/index.tsx";
import { change } from "../store.ts";

const A_MONDAY = "2024-01-01";

export const WEEKDAYS: Options<Weekday> = (["mon", "tue", "wed", "thu", "fri", "sat", "sun"] as const).map(
  (weekday, index) => [weekday, formatDate(addDays(A_MONDAY, index), "weekday")],
);

/** A name that is typed over another may be a correction or a successor, so the core has the planner asked. */
export async function enterPeople(entries: (now: Ward) => PersonEntry[]) {
  const enter = (renamed?: "samePerson" | "newPerson") =>
    change("Change people", (now) => ({ enterPeople: { entries: entries(now), renamed } }));
  const { question } = await enter();
  const text = `${question}\nThe same person keeps their key, history and balance. A new person gets their own, and takes over the hours, the skills and the shifts to come.`;
  const choice = question && (await ask("The same person, or a new one?", text, "A new person", "The same person"));
  if (choice) await enter(choice === "A new person" ? "newPerson" : "samePerson");
}

export const workShifts = (ward: Ward) => ward.shifts.filter((shift) => shift.times);

/** Without the codes that stand for two duties. */
export const singleShifts = (ward: Ward) => workShifts(ward).filter(({ parts }) => !parts?.length);

export const shiftOptions = (shifts: Ward["shifts"]): Options<string> =>
  shifts.map(({ code, name }) => [code, name || code]);

/** The different texts among these, in order. */
export const distinct = (texts: (string | undefined)[]) =>
  [...new Set(texts.filter((text) => text !== undefined))].sort();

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

export const NOBODY = { min: 0, max: 0 };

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
  demand: { weekly: [NOBODY, NOBODY, NOBODY, NOBODY, NOBODY, NOBODY, NOBODY], holiday: undefined, exceptions: [] },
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
