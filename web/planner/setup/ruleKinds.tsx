// The form for each kind of rule. A kind that the core gains does not compile here until it has one.
import { Plus, X } from "lucide-preact";
import type { ComponentChildren } from "preact";
import {
  Button,
  Checkbox,
  CheckList,
  IconButton,
  IN_HOURS,
  NumberField,
  OptionalNumberField,
  type Options,
  Select,
  TextField,
} from "../../ui/index.ts";
import type { RuleKind } from "../../wasm/planner.js";
import { WEEKDAYS } from "./common.tsx";
import { ShiftSetField } from "./ShiftSetField.tsx";
import { BlocksField, ChosenDaysField, firstBlocks, StretchField, ThresholdField } from "./stretchFields.tsx";

type KeysOfEach<Union> = Union extends unknown ? keyof Union : never;
type KindName = KeysOfEach<RuleKind>;
type Settings<Name extends KindName> = Extract<RuleKind, Record<Name, unknown>>[Name];

/** Gives a field the value and the change handler for one setting. */
type Bind<Value> = <Key extends keyof Value>(key: Key) => { value: Value[Key]; onChange(value: Value[Key]): void };

interface Form<Value> {
  title: string;
  initial: Value;
  fields?(bind: Bind<Value>, value: Value, set: (fields: Partial<Value>) => void): ComponentChildren;
}

const HOUR = 60;

function bounds(bind: Bind<Record<"min" | "max", number | undefined>>, unit: { unit: string; scale?: number }) {
  return (
    <div class="columns">
      <OptionalNumberField label="At least" placeholder="No minimum" {...unit} {...bind("min")} />
      <OptionalNumberField label="At most" placeholder="No maximum" {...unit} {...bind("max")} />
    </div>
  );
}

const FORMS: { [Name in KindName]: Form<Settings<Name>> } = {
  rest: {
    title: "Rest between shifts",
    initial: { minutes: 11 * HOUR, after: "work", inARow: 1 },
    fields: (bind) => (
      <>
        <div class="columns">
          <NumberField label="Rest of at least" {...IN_HOURS} {...bind("minutes")} />
          <ShiftSetField label="After" {...bind("after")} />
        </div>
        <NumberField
          label="Only after this many in a row"
          hint="With 1, the rest is due after each one."
          min={1}
          {...bind("inARow")}
        />
      </>
    ),
  },
  dailyRest: {
    title: "Rest within each 24 hours",
    initial: { minutes: 11 * HOUR },
    fields: (bind) => (
      <NumberField
        label="Unbroken rest of"
        hint="Counted from the start of each shift."
        {...IN_HOURS}
        {...bind("minutes")}
      />
    ),
  },
  weeklyRest: {
    title: "Weekly rest",
    initial: { minutes: 35 * HOUR, withinDays: 7 },
    fields: (bind, { minutes, withinDays, orFortnight, withoutStandby }, set) => (
      <>
        <div class="columns">
          <NumberField label="Unbroken rest of" {...IN_HOURS} {...bind("minutes")} />
          <OptionalNumberField
            label="Within every"
            unit="days"
            hint="Empty: in each calendar week."
            value={withinDays}
            onChange={(days) => set({ withinDays: days, orFortnight: days ? orFortnight : undefined })}
          />
        </div>
        <Checkbox
          label="Or a longer rest within twice as many days"
          disabled={!withinDays}
          value={orFortnight !== undefined}
          onChange={(on) => set({ orFortnight: on ? { minutes: 2 * minutes, part: minutes } : undefined })}
        />
        {orFortnight && (
          <div class="columns">
            <NumberField
              label="Rest in all"
              {...IN_HOURS}
              value={orFortnight.minutes}
              onChange={(total) => set({ orFortnight: { ...orFortnight, minutes: total } })}
            />
            <NumberField
              label="In parts of at least"
              {...IN_HOURS}
              value={orFortnight.part}
              onChange={(part) => set({ orFortnight: { ...orFortnight, part } })}
            />
          </div>
        )}
        <Checkbox
          label="Stand-by does not count as rest"
          value={withoutStandby ?? false}
          onChange={bind("withoutStandby").onChange}
        />
      </>
    ),
  },
  recovery: {
    title: "Time off after a run of shifts",
    initial: { minutes: 48 * HOUR, after: "nights" },
    fields: (bind) => (
      <div class="columns">
        <NumberField label="Time off of at least" {...IN_HOURS} {...bind("minutes")} />
        <ShiftSetField label="After a run of" {...bind("after")} />
      </div>
    ),
  },
  run: {
    title: "Shifts or days off in a row",
    initial: { of: "work", min: undefined, max: 6, containing: undefined },
    fields: (bind, { containing }, set) => (
      <>
        <ShiftSetField label="Runs of" withOff {...bind("of")} />
        {bounds(bind, { unit: "days" })}
        <Checkbox
          label="Only runs that hold certain shifts"
          value={containing !== undefined}
          onChange={(on) => set({ containing: on ? "nights" : undefined })}
        />
        {containing && <ShiftSetField label="Holding" value={containing} onChange={bind("containing").onChange} />}
      </>
    ),
  },
  longRuns: {
    title: "Number of long runs or long breaks",
    initial: { of: "off", length: 4, min: 1, max: undefined },
    fields: (bind) => (
      <>
        <div class="columns">
          <ShiftSetField label="Runs of" withOff {...bind("of")} />
          <NumberField label="Lasting at least" unit="days" min={1} {...bind("length")} />
        </div>
        {bounds(bind, { unit: "runs" })}
      </>
    ),
  },
  sequence: {
    title: "Forbidden sequence",
    initial: { steps: ["nights", "off", "notNights"], from: undefined },
    fields: (bind, { steps }, set) => (
      <>
        {steps.map((step, index) => (
          <div key={index} class="row bottom">
            <div class="grow">
              <ShiftSetField
                label={`Day ${index + 1}`}
                withOff
                value={step}
                onChange={(next) => set({ steps: steps.with(index, next) })}
              />
            </div>
            <IconButton
              icon={X}
              label={`Remove day ${index + 1}`}
              disabled={steps.length === 1}
              onClick={() => set({ steps: steps.toSpliced(index, 1) })}
            />
          </div>
        ))}
        <div class="row bottom spread">
          <Select label="Starting on" options={[[undefined, "Any day"], ...WEEKDAYS]} {...bind("from")} />
          <Button icon={Plus} onClick={() => set({ steps: [...steps, "work"] })}>
            Add a day
          </Button>
        </div>
      </>
    ),
  },
  shiftLength: {
    title: "Length of a shift",
    initial: { of: "work", min: undefined, max: 12 * HOUR },
    fields: (bind) => (
      <>
        <ShiftSetField label="Shifts" {...bind("of")} />
        {bounds(bind, IN_HOURS)}
      </>
    ),
  },
  total: {
    title: "Hours, shifts or chosen days in a stretch",
    initial: {
      measure: "minutes",
      of: "work",
      over: "calendarWeek",
      min: undefined,
      max: 48 * HOUR,
      onlyWith: undefined,
    },
    fields: (bind, { measure }, set) => (
      <>
        <div class="columns">
          <Select
            label="Count"
            options={[
              ["minutes", "Hours"],
              ["shifts", "Days"],
            ]}
            value={measure}
            onChange={(next) => set({ measure: next, min: undefined, max: next === "minutes" ? 48 * HOUR : 5 })}
          />
          <ShiftSetField label="Of" withOff={measure === "shifts"} {...bind("of")} />
        </div>
        <ChosenDaysField {...bind("onlyOn")} />
        <StretchField {...bind("over")} />
        {bounds(bind, measure === "minutes" ? IN_HOURS : { unit: "days" })}
        <ThresholdField {...bind("onlyWith")} />
      </>
    ),
  },
  averageHours: {
    title: "Average hours a week over blocks of weeks",
    initial: { minutes: 48 * HOUR, weeks: 4, every: 4 },
    fields: (bind, { from, neutral }, set) => (
      <>
        <div class="columns">
          <NumberField label="At most, a week" {...IN_HOURS} {...bind("minutes")} />
          <NumberField label="Over" unit="weeks" min={1} {...bind("weeks")} />
          <NumberField label="A block starts every" unit="weeks" min={1} {...bind("every")} />
        </div>
        <div class="columns">
          <TextField
            label="One starts on"
            type="date"
            hint="Empty: in the period's first week."
            value={from ?? ""}
            onChange={(date) => set({ from: date || undefined })}
          />
          <Select
            label="Leave and illness"
            options={[
              [false, "Count as worked"],
              [true, "Are left out"],
            ]}
            value={neutral ?? false}
            onChange={bind("neutral").onChange}
          />
        </div>
        <ThresholdField {...bind("onlyWith")} />
      </>
    ),
  },
  contractHours: {
    title: "Contract hours",
    initial: { weekly: false, under: 8 * HOUR, over: 8 * HOUR, onCall: undefined, balance: undefined },
    fields: (bind, { weekly, levelling }, set) => (
      <>
        <Select
          label="Measured over"
          options={[
            [false, "The period"],
            [true, "Each calendar week"],
            ["fixed", "Fixed pay or levelling periods"],
          ]}
          value={levelling ? ("fixed" as const) : weekly}
          onChange={(over) => set({ weekly: over === true, levelling: over === "fixed" ? firstBlocks() : undefined })}
        />
        {levelling && <BlocksField value={levelling} onChange={bind("levelling").onChange} />}
        <div class="columns">
          <OptionalNumberField label="May fall short by" placeholder="No limit" {...IN_HOURS} {...bind("under")} />
          <OptionalNumberField label="May go over by" placeholder="No limit" {...IN_HOURS} {...bind("over")} />
        </div>
        <div class="columns">
          <OptionalNumberField label="Most a week on call" placeholder="No limit" {...IN_HOURS} {...bind("onCall")} />
          <OptionalNumberField label="Balance stays within" placeholder="No limit" {...IN_HOURS} {...bind("balance")} />
        </div>
      </>
    ),
  },
  weekends: {
    title: "Weekends worked",
    initial: { most: 2, outOf: 4 },
    fields: (bind) => (
      <div class="columns">
        <OptionalNumberField label="At least" placeholder="No minimum" {...bind("least")} />
        <NumberField label="At most" unit="weekends" {...bind("most")} />
        <OptionalNumberField label="Out of any" unit="in a row" hint="Empty: in the period." {...bind("outOf")} />
      </div>
    ),
  },
  wholeWeekends: { title: "Whole weekends", initial: {} },
  freeDays: {
    title: "Free Sundays or pairs of days",
    initial: { starting: ["sun"], length: 1, least: 1, outOf: 2, fromMidnight: false },
    fields: (bind) => (
      <>
        <CheckList label="Starting on" options={WEEKDAYS} {...bind("starting")} />
        <div class="columns">
          <NumberField label="Free for" unit="days" min={1} {...bind("length")} />
          <NumberField label="In at least" unit="weeks" min={1} {...bind("least")} />
          <NumberField label="Out of any" unit="weeks" min={1} {...bind("outOf")} />
        </div>
        <Checkbox label="A night that runs into the day spoils it" {...bind("fromMidnight")} />
      </>
    ),
  },
  forwardRotation: { title: "Forward rotation", initial: {} },
  startSpread: {
    title: "Spread of start times in a week",
    initial: { minutes: 2 * HOUR },
    fields: (bind) => <NumberField label="Starts differ by at most" {...IN_HOURS} {...bind("minutes")} />,
  },
  clash: { title: "No overlapping shifts", initial: {} },
  exhaustion: { title: "No exhausting runs", initial: { byHours: true, byNights: true } },
};

export const KIND_OPTIONS = Object.entries(FORMS).map(
  ([name, form]) => [name, form.title] as const,
) as Options<KindName>;

export const nameOf = (kind: RuleKind) => Object.keys(kind)[0] as KindName;

const kindOf = (name: KindName, settings: object) => ({ [name]: settings }) as RuleKind;

export const initialKind = (name: KindName) => kindOf(name, FORMS[name].initial);

export function KindFields({ kind, onChange }: { kind: RuleKind; onChange(kind: RuleKind): void }) {
  type Loose = Record<string, unknown>;
  const [name, value] = [nameOf(kind), Object.values(kind)[0] as Loose];
  const set = (fields: Loose) => onChange(kindOf(name, { ...value, ...fields }));
  const bind: Bind<Loose> = (key) => ({ value: value[key], onChange: (next) => set({ [key]: next }) });
  return (
    <div key={name} class="stack">
      {(FORMS[name] as unknown as Form<Loose>).fields?.(bind, value, set)}
    </div>
  );
}
