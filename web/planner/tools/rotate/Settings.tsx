import {
  Checkbox,
  count,
  Disclosure,
  formatHours,
  NumberField,
  OptionalNumberField,
  Select,
} from "../../../ui/index.ts";
import { useAnswer } from "../../../ui/useAnswer.ts";
import type { RotationSettings } from "../../../wasm/planner.js";
import { core } from "../../../worker/planner.ts";
import { change, ward } from "../../store.ts";

/** What ticking a box starts from, on the scale of the soft rules' weights. */
const USUAL_WEIGHTS = { meetingWeight: 2, demandWeight: 10 };

const set = (settings: Partial<RotationSettings>) =>
  change("Rotation settings", (now) => ({ ...now, rotation: { ...now.rotation, ...settings } }));

export function Settings() {
  const { rotation } = ward.value;
  const staffing = useAnswer(() => core.rotationStaffing(ward.value), [ward.value]).value;
  const shortest = staffing && staffing.weeks / rotation.multiple;
  const lengths = [...new Set([1, 2, 3, rotation.multiple])].map(
    (multiple) => [multiple, shortest ? count(shortest * multiple, "week") : `${multiple} × the shortest`] as const,
  );
  return (
    <>
      <div class="columns">
        <OptionalNumberField
          label="People"
          min={1}
          max={5000}
          placeholder={staffing && String(staffing.people)}
          value={rotation.people}
          onChange={(people) => set({ people })}
        />
        <Select label="Cycle" options={lengths} value={rotation.multiple} onChange={(multiple) => set({ multiple })} />
      </div>
      {staffing && (
        <p class="hint">
          The demand is {formatHours(staffing.needed)} a week. At {formatHours(staffing.contract)} each, that calls for{" "}
          <strong>{count(staffing.suggested, "person", "people")}</strong>. The cycle keeps the rules that are for
          everyone.
        </p>
      )}
      <Aim name="meetingWeight" label="Everyone works with everyone" hint="Shares colleagues out evenly." />
      <Aim name="demandWeight" label="Demand may give way" hint="A shift can be short or over for a better cycle." />
      <Disclosure title="Advanced">
        <NumberField
          label="People in a crew"
          hint="A crew always works together. Crews follow the team's groups."
          min={1}
          max={5000}
          value={rotation.crew}
          onChange={(crew) => set({ crew })}
        />
        <OptionalNumberField
          label="The demand repeats after"
          unit="weeks"
          min={1}
          max={12}
          placeholder={staffing && String(staffing.demandWeeks)}
          value={rotation.demandWeeks}
          onChange={(demandWeeks) => set({ demandWeeks })}
        />
        <Weight name="meetingWeight" label="Weight of an uneven shift with a colleague" />
        <Weight name="demandWeight" label="Weight of a person short or over" />
      </Disclosure>
    </>
  );
}

type AimProps = { name: keyof typeof USUAL_WEIGHTS; label: string; hint?: string };

function Aim({ name, ...text }: AimProps) {
  const isOn = ward.value.rotation[name] !== undefined;
  return <Checkbox {...text} value={isOn} onChange={(on) => set({ [name]: on ? USUAL_WEIGHTS[name] : undefined })} />;
}

function Weight({ name, label }: AimProps) {
  const weight = ward.value.rotation[name];
  if (weight === undefined) return null;
  return <NumberField label={label} min={1} value={weight} onChange={(value) => set({ [name]: value })} />;
}
