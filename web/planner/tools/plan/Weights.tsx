import { Disclosure, NumberField } from "../../../ui/index.ts";
import type { PlanSettings } from "../../../wasm/planner.js";
import { change, ward } from "../../store.ts";

const WEIGHTS: [Exclude<keyof PlanSettings, "slots">, string][] = [
  ["shortage", "An open shift"],
  ["skillShortage", "A skill lacking"],
  ["preferred", "Below the preferred level"],
  ["splitShift", "A split shift"],
  ["excess", "One person too many"],
  ["crowding", "Extra, if far too many"],
  ["unsocial", "Extra, at night or weekend"],
  ["changedDay", "A proposed day changed"],
  ["fairHours", "Unfair hours"],
  ["fairNights", "Unfair nights"],
  ["fairWeekends", "Unfair weekends"],
  ["fairHolidays", "Unfair holidays"],
];

export function Weights() {
  return (
    <Disclosure title="Advanced">
      <p class="hint">
        What each fault costs. A wish that is not granted costs 2, a strong one 10 and a discomfort 8. Zero turns an aim
        off.
      </p>
      <div class="columns">
        {WEIGHTS.map(([key, label]) => (
          <NumberField
            key={key}
            label={label}
            value={ward.value.plan[key] ?? 0}
            onChange={(weight) =>
              change("Planning weights", (now) => ({ set: { plan: { ...now.plan, [key]: weight } } }))
            }
          />
        ))}
      </div>
    </Disclosure>
  );
}
