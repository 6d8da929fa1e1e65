import { Checkbox, NumberField, type Options, Select } from "../../ui/index.ts";
import type { FinishSettings, HoursFreedom, Objective, Strategy } from "../../wasm/planner.js";
import { change, ward } from "../store.ts";

export const setFinish = (fields: Partial<FinishSettings>) =>
  change("Change how to finish", (now) => ({ set: { finish: { ...now.finish, ...fields } } }));

const bind = <Key extends keyof FinishSettings>(key: Key) => ({
  value: ward.value.finish[key],
  onChange: (value: FinishSettings[Key]) => setFinish({ [key]: value }),
});

export function Settings() {
  const { hours, equalHoursOnly, onCallAsOffered = false } = ward.value.finish;
  const hasOnCall = ward.value.people.some(({ contract }) => contract?.weekly === 0);
  return (
    <>
      <NumberField label="Everyone keeps at least" unit="% of their days" max={100} {...bind("keep")} />
      <Select<HoursFreedom | "asNeeded">
        label="Hours"
        options={[
          ["asNeeded", "Equal swaps first, then as needed"],
          ["same", "Swap only shifts of equal length"],
          ["withinBand", "Swap any shifts, within the contract"],
          ["addOrDrop", "Also add or drop a shift"],
        ]}
        value={hours === "same" && !equalHoursOnly ? "asNeeded" : hours}
        onChange={(next) => setFinish({ hours: next === "asNeeded" ? "same" : next, equalHoursOnly: next === "same" })}
      />
      <div>
        <Checkbox label="Move whole weekends together" {...bind("wholeWeekends")} />
        <Checkbox label="Never go against a wish not to work" {...bind("notWorkWishes")} />
        <Checkbox label="Keep each person's order of shifts" {...bind("keepRotation")} />
        <Checkbox label="Average the kept limit over the year" {...bind("keepOverYear")} />
        {(hasOnCall || onCallAsOffered) && (
          <Checkbox
            label="People on call work only the days they offered"
            value={onCallAsOffered}
            onChange={(next) => setFinish({ onCallAsOffered: next })}
          />
        )}
      </div>
    </>
  );
}

const STRATEGIES: Options<Strategy> = [
  ["primaryOnly", "Primary swaps only"],
  ["secondaryOnly", "Secondary swaps only"],
  ["primaryThenSecondary", "1. Primary, then secondary"],
  ["alternate", "2. Secondary when no primary is left"],
  ["secondaryToEnd", "3. Secondary for the last 5%"],
  ["secondaryInBetween", "4. Secondary in between, from 80%"],
  ["together", "5. Both at once"],
  ["secondaryThenPrimary", "6. Secondary, then primary"],
  ["primaryThenTogether", "7. Primary, then both at once"],
];

const WEIGHTS = [
  ["gaps", "Gaps"],
  ["score", "Score"],
  ["product", "Product"],
  ["floor", "Lower bound"],
] as const;

export function AdvancedSettings({ seed, onSeed }: { seed: number; onSeed(seed: number): void }) {
  const { objective } = ward.value.finish;
  const weights = typeof objective === "object" ? objective.weighted : undefined;
  const objectives: Options<Objective> = [
    ["basic", "Most gaps filled"],
    ["lowestScore", "Lowest sum of scores"],
    ["multiplication", "Lowest score times change in score"],
    ["lowerBound", "Highest lowest new score"],
    [{ weighted: weights ?? { gaps: 100, score: 1, product: 0, floor: 1 } }, "Weighted combination"],
  ];
  return (
    <>
      <NumberField
        label="Seed"
        hint="Settles ties. The same seed gives the same roster."
        max={2 ** 32 - 1}
        value={seed}
        onChange={onSeed}
      />
      <p class="hint">
        The rest is for "Lowest score first", the method of Uijland (2012). A primary swap moves one person; a secondary
        swap moves two.
      </p>
      <Checkbox
        label="Just as in the paper"
        hint="Otherwise swaps without discomfort are tried first."
        value={ward.value.finish.asPublished ?? false}
        onChange={(asPublished) => setFinish({ asPublished })}
      />
      <NumberField label="People selected at first" hint="0 is everyone." max={5000} {...bind("initialPeople")} />
      <Select label="Swap strategy" options={STRATEGIES} {...bind("strategy")} />
      <Select label="Objective" options={objectives} {...bind("objective")} />
      {weights && (
        <div class="columns">
          {WEIGHTS.map(([key, label]) => (
            <NumberField
              key={key}
              label={label}
              value={weights[key]}
              onChange={(weight) => setFinish({ objective: { weighted: { ...weights, [key]: weight } } })}
            />
          ))}
        </div>
      )}
    </>
  );
}
