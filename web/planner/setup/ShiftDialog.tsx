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
  TextField,
} from "../../ui/index.ts";
import type { Shift, SkillMix } from "../../wasm/planner.js";
import { withShift } from "../edits.ts";
import { change, view } from "../store.ts";
import { edit, splitList } from "./common.tsx";
import { DraftDialog } from "./DraftDialog.tsx";

/** What the table of shifts has no room for. */
export function ShiftDialog({ shift, onClose }: { shift: Shift; onClose(): void }) {
  const [draft, setDraft] = useState(shift);
  const set = (fields: Partial<Shift>) => setDraft((now) => ({ ...now, ...fields }));
  const { times } = draft;

  const save = () =>
    change(`Change ${shift.name || shift.code}`, (now) =>
      withShift(now, shift.code, () => ({ ...draft, mix: draft.mix.filter(({ skill }) => skill) })),
    );
  async function remove() {
    const name = shift.name || shift.code;
    if (!(await ask(`Remove ${name}?`, `Days with ${shift.code} become days off. You can undo this.`, "Remove")))
      return false;
    await edit(`Remove ${name}`, { removeShift: shift.code });
  }

  return (
    <DraftDialog
      title={shift.name || shift.code}
      isChanged={draft !== shift}
      onSave={save}
      onRemove={remove}
      onClose={onClose}
    >
      {times ? (
        <>
          <TextField
            label="Skills that everyone on it needs"
            hint="Separate them with commas."
            value={draft.skills.join(", ")}
            onChange={(text) => set({ skills: splitList(text) })}
          />
          <Mix mix={draft.mix} onChange={(mix) => set({ mix })} />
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
    <Section title="Skill mix" hint="Skills that some of the people on it need, such as one senior." action={add}>
      {mix.map((entry, index) => (
        <div key={index} class="row bottom">
          <div class="grow columns">
            <TextField
              label="Skill"
              value={entry.skill}
              onChange={(skill) => onChange(mix.with(index, { ...entry, skill: skill.trim() }))}
            />
            <NumberField
              label="At least"
              min={1}
              max={5000}
              value={entry.least}
              onChange={(least) => onChange(mix.with(index, { ...entry, least }))}
            />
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
