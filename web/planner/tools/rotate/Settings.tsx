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

type Length = Pick<RotationSettings, "crew" | "multiple">;

export const setRotation = (settings: Partial<RotationSettings>) =>
  change("Rotation settings", (now) => ({ set: { rotation: { ...now.rotation, ...settings } } }));

export function Settings() {
  const { rotation } = ward.value;
  const { crew } = rotation;
  const staffing = useAnswer(() => core.rotationStaffing(ward.value), [ward.value]).value;
  const shortest = staffing && staffing.weeks / rotation.multiple;
  const lengths = [...new Set([1, 2, 3, rotation.multiple])].map((multiple): [Length, string] => {
    const weeks = shortest ? count(shortest * multiple, "week") : `${multiple} × the shortest`;
    return [{ crew, multiple }, crew > 1 ? `${weeks}, crews of ${crew}` : weeks];
  });
  for (const other of staffing?.inCrews.filter((cycle) => cycle.crew !== crew) ?? []) {
    lengths.push([{ crew: other.crew, multiple: 1 }, `${count(other.weeks, "week")}, crews of ${other.crew}`]);
  }
  if (staffing && crew > 1) {
    lengths.push([{ crew: 1, multiple: 1 }, `${count(staffing.people * staffing.demandWeeks, "week")}, no crews`]);
  }
  return (
    <>
      <div class="columns">
        <OptionalNumberField
          label="People"
          min={1}
          max={5000}
          placeholder={staffing && String(staffing.people)}
          value={rotation.people}
          onChange={(people) => setRotation({ people })}
        />
        <Select label="Cycle" options={lengths} value={{ crew, multiple: rotation.multiple }} onChange={setRotation} />
      </div>
      {staffing && (
        <p class="hint">
          The demand is {formatHours(staffing.needed)} a week{crew > 1 && ", rounded up to whole crews"}. At{" "}
          {formatHours(staffing.contract)} each, that calls for{" "}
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
          onChange={(crew) => setRotation({ crew })}
        />
        <OptionalNumberField
          label="The demand repeats after"
          unit="weeks"
          min={1}
          max={12}
          placeholder={staffing && String(staffing.demandWeeks)}
          value={rotation.demandWeeks}
          onChange={(demandWeeks) => setRotation({ demandWeeks })}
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
  return (
    <Checkbox {...text} value={isOn} onChange={(on) => setRotation({ [name]: on ? USUAL_WEIGHTS[name] : undefined })} />
  );
}

function Weight({ name, label }: AimProps) {
  const weight = ward.value.rotation[name];
  if (weight === undefined) return null;
  return <NumberField label={label} min={1} value={weight} onChange={(value) => setRotation({ [name]: value })} />;
}
