import { Checkbox, Notice, NumberField, OptionalNumberField, Select } from "../../ui/index.ts";
import type { PointSettings, PointSystem, WishLimits } from "../../wasm/planner.js";
import { core } from "../../worker/planner.ts";
import { change, ward } from "../store.ts";
import { Group } from "./common.tsx";
import { WeekendGroup } from "./WeekendGroup.tsx";

const POINTS = { min: -100, max: 100 };
const FIXED = [
  ["short", "Short"],
  ["full", "Full"],
  ["over", "Over"],
] as const;
const CLASSES = ["Under half", "Short", "Full", "Over", "Half as many again"];

const setPoints = (fields: Partial<PointSettings>) =>
  change("Change the points", (now) => ({ set: { points: { ...now.points, ...fields } } }));

const setLimits = (fields: Partial<WishLimits>) =>
  change("Change the wishes allowed", (now) => ({ set: { wishLimits: { ...now.wishLimits, ...fields } } }));

async function chooseSystem(name: string | undefined) {
  const system = (await core.standardPointSystems()).find((standard) => name && name in standard);
  if (system) await setPoints({ system });
}

export function AdvancedPage() {
  const { points, wishLimits, fixedPoints } = ward.value;
  return (
    <div class="card groups">
      <Group title="Points" hint="Unpopular shifts earn more. A person's score is their average points a shift.">
        {fixedPoints && (
          <Notice>This round's points are fixed. New values apply when you close the proposals again.</Notice>
        )}
        <Select
          label="Point system"
          value={Object.keys(points.system)[0]}
          onChange={chooseSystem}
          options={[
            ["fixed", "One value each for short, full and over"],
            ["difference", "By how many people are short or over"],
            ["popularity", "Five classes of popularity"],
          ]}
        />
        <div class="columns narrow">
          <SystemValues system={points.system} />
        </div>
        <NumberField
          label="A shift taken after the first round earns"
          unit="% of its points"
          max={1000}
          value={points.laterPercent}
          onChange={(laterPercent) => setPoints({ laterPercent })}
        />
        <div>
          <Checkbox
            label="Shorter shifts earn less"
            hint="Points are for eight hours."
            value={points.scaleToEightHours}
            onChange={(on) => setPoints({ scaleToEightHours: on })}
          />
          <Checkbox
            label="Score by the hour"
            hint="Points an hour in place of points a shift."
            value={points.scoreByHour}
            onChange={(on) => setPoints({ scoreByHour: on })}
          />
        </div>
      </Group>
      <Group title="Fairness" hint="Who is moved when gaps are left.">
        <Select
          label="Changed first"
          value={points.ranking}
          onChange={(ranking) => setPoints({ ranking })}
          options={[
            ["score", "The lowest score"],
            ["seniority", "The least senior"],
            ["groups", "The group whose turn it is"],
          ]}
        />
        <NumberField
          label="Points for each day changed last period"
          hint="So that the same people are not moved every time."
          max={255}
          value={points.perChangeBorne}
          onChange={(perChangeBorne) => setPoints({ perChangeBorne })}
        />
      </Group>
      <Group
        title="Wishes"
        hint="How many each person has in a period. A veto is as binding as a hard rule; those past the limit count for less."
      >
        <div class="columns narrow">
          <NumberField
            label="Vetoes"
            max={1000}
            value={wishLimits.vetoes}
            onChange={(vetoes) => setLimits({ vetoes })}
          />
          <OptionalNumberField
            label="Strong wishes"
            placeholder="No limit"
            max={1000}
            value={wishLimits.strong}
            onChange={(strong) => setLimits({ strong })}
          />
          <OptionalNumberField
            label="Ordinary wishes"
            placeholder="No limit"
            max={1000}
            value={wishLimits.ordinary}
            onChange={(ordinary) => setLimits({ ordinary })}
          />
        </div>
      </Group>
      <WeekendGroup />
    </div>
  );
}

function SystemValues({ system }: { system: PointSystem }) {
  const set = (next: PointSystem) => setPoints({ system: next });
  if ("fixed" in system) {
    return FIXED.map(([key, label]) => (
      <NumberField
        key={key}
        label={label}
        {...POINTS}
        value={system.fixed[key]}
        onChange={(value) => set({ fixed: { ...system.fixed, [key]: value } })}
      />
    ));
  }
  if ("difference" in system) {
    return (
      <NumberField
        label="For each person short"
        max={POINTS.max}
        value={system.difference.step}
        onChange={(step) => set({ difference: { step } })}
      />
    );
  }
  const { classes } = system.popularity;
  return CLASSES.map((label, index) => (
    <NumberField
      key={label}
      label={label}
      {...POINTS}
      value={classes[index] ?? 0}
      onChange={(value) => set({ popularity: { classes: classes.with(index, value) as typeof classes } })}
    />
  ));
}
