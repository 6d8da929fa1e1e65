import { Plus, X } from "lucide-preact";
import { useState } from "preact/hooks";
import {
  ask,
  Button,
  Checkbox,
  Disclosure,
  IconButton,
  IN_HOURS,
  NumberField,
  OptionalNumberField,
  Section,
  Select,
  TextField,
} from "../../ui/index.ts";
import type { Shift, SkillMix } from "../../wasm/planner.js";
import { change, view } from "../store.ts";
import { DraftDialog } from "./DraftDialog.tsx";

/** What the table of shifts has no room for. */
export function ShiftDialog({ shift, onClose }: { shift: Shift; onClose(): void }) {
  const [draft, setDraft] = useState(shift);
  const set = (fields: Partial<Shift>) => setDraft((now) => ({ ...now, ...fields }));
  const { times, standby } = draft;

  const save = () => change(`Change ${shift.name || shift.code}`, { putShifts: [draft] });
  async function remove() {
    const name = shift.name || shift.code;
    if (!(await ask(`Remove ${name}?`, `Days with ${shift.code} become days off. You can undo this.`, "Remove")))
      return false;
    await change(`Remove ${name}`, { removeShift: shift.code });
  }

  return (
    <DraftDialog
      title={shift.name || shift.code}
      isChanged={draft !== shift}
      onSave={save}
      onRemove={remove}
      onClose={onClose}
    >
      {draft.parts?.length ? (
        <p>
          This code stands for {draft.parts.join(" and ")} on one day. Its times, hours and skills follow from theirs.
        </p>
      ) : times ? (
        <>
          <TextField
            label="Skills that everyone on it needs"
            hint="Separate them with commas."
            value={draft.skills.join(", ")}
            onChange={(text) => set({ skills: [text] })}
          />
          <Mix mix={draft.mix} onChange={(mix) => set({ mix })} />
          <Select<boolean | undefined>
            label="Share it out evenly"
            hint="As with nights, it then goes first to whoever has had less than a fair share."
            options={[
              [undefined, "Only if another shift has its times"],
              [true, "Yes"],
              [false, "No"],
            ]}
            value={draft.shared}
            onChange={(shared) => set({ shared })}
          />
          <Checkbox
            label="This is stand-by"
            hint={`To put it on top of a shift, add a code such as D+${draft.code} to the table.`}
            value={standby !== undefined}
            onChange={(on) => set({ standby: on ? { percent: 10, isWork: false } : undefined })}
          />
          {standby && (
            <div class="columns">
              <NumberField
                label="Share for the contract"
                unit="%"
                max={100}
                value={standby.percent}
                onChange={(percent) => set({ standby: { ...standby, percent } })}
              />
              <Checkbox
                label="It is working time"
                hint="All of it then counts for limits on hours, and it interrupts rest."
                value={standby.isWork}
                onChange={(isWork) => set({ standby: { ...standby, isWork } })}
              />
            </div>
          )}
          <Disclosure title="Unit and occupation" open={Boolean(draft.unit ?? draft.occupation)}>
            <p class="hint">Open shifts go first to people who prefer these.</p>
            <div class="columns">
              <TextField
                label="Unit"
                value={draft.unit ?? ""}
                onChange={(unit) => set({ unit: unit.trim() || undefined })}
              />
              <TextField
                label="Occupation"
                value={draft.occupation ?? ""}
                onChange={(text) => set({ occupation: text.trim() || undefined })}
              />
            </div>
          </Disclosure>
        </>
      ) : (
        <>
          <OptionalNumberField
            label="A day of it counts as"
            {...IN_HOURS}
            max={24}
            placeholder="A fifth of the contract week"
            hint="Seven days never count for more than the person's contract week."
            value={draft.credit || undefined}
            onChange={(credit) => set({ credit: credit ?? 0 })}
          />
          <Checkbox
            label="This is illness"
            hint="It then counts as the shift that is missed, and as nothing on a day off."
            value={draft.illness ?? view.value.illness.includes(shift.code)}
            onChange={(illness) => set({ illness })}
          />
        </>
      )}
    </DraftDialog>
  );
}

function Mix({ mix, onChange }: { mix: SkillMix[]; onChange(mix: SkillMix[]): void }) {
  const add = (
    <Button size="small" icon={Plus} onClick={() => onChange([...mix, { skill: "", least: 1 }])}>
      Add a skill
    </Button>
  );
  return (
    <Section
      title="Skill mix"
      hint="Skills that some of the people on it need, such as one senior, or at most one junior."
      action={add}
    >
      {mix.map((entry, index) => (
        <div key={index} class="row bottom">
          <div class="grow columns">
            <TextField
              label="Skill"
              value={entry.skill}
              onChange={(skill) => onChange(mix.with(index, { ...entry, skill: skill.trim() }))}
            />
            {entry.demand ? (
              <p class="hint">Its numbers go by the day, under Demand.</p>
            ) : (
              <>
                <NumberField
                  label="At least"
                  max={5000}
                  value={entry.least}
                  onChange={(least) => onChange(mix.with(index, { ...entry, least }))}
                />
                <OptionalNumberField
                  label="At most"
                  placeholder="Any"
                  max={5000}
                  value={entry.most}
                  onChange={(most) => onChange(mix.with(index, { ...entry, most }))}
                />
              </>
            )}
          </div>
          <IconButton
            icon={X}
            label={`Remove the skill ${entry.skill}`}
            onClick={() => onChange(mix.toSpliced(index, 1))}
          />
        </div>
      ))}
    </Section>
  );
}
