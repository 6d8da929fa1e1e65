import { Plus } from "lucide-preact";
import { useState } from "preact/hooks";
import { Badge, Button, CheckList, NumberField, Section, Segmented, Select } from "../../ui/index.ts";
import type { Pairing } from "../../wasm/planner.js";
import { change, ward } from "../store.ts";
import { personName } from "../tools/outcome.tsx";
import { DraftDialog } from "./DraftDialog.tsx";

function inWords({ kind, people }: Pairing): string {
  const names = people.map(personName);
  const list = (names: string[], type: "conjunction" | "disjunction") =>
    new Intl.ListFormat("en-GB", { type }).format(names);
  if (kind === "mentored") return `${names[0]} works only with ${list(names.slice(1), "disjunction")}`;
  if (kind === "notAtOnce") return `${list(names, "conjunction")} are never at work at the same time`;
  return `${list(names, "conjunction")} ${kind === "apart" ? "do not work" : "work"} together`;
}

export function Pairings() {
  const [all, [open, setOpen]] = [ward.value.pairings ?? [], useState<number>()];
  const add = (
    <Button size="small" icon={Plus} onClick={() => setOpen(all.length)}>
      Add a pairing
    </Button>
  );
  return (
    <div class="card">
      <Section
        title="Who works together"
        hint="People who must, or must not, be on the same shift, and learners with their mentors."
        action={add}
      >
        {all.map((pairing, place) => (
          <div key={inWords(pairing)} class="row">
            <button type="button" class="list-button grow wrap" onClick={() => setOpen(place)}>
              <strong>{inWords(pairing)}</strong>
            </button>
            {pairing.weight === undefined ? (
              <Badge>Hard</Badge>
            ) : (
              <Badge tone="info">Soft, weight {pairing.weight}</Badge>
            )}
          </div>
        ))}
      </Section>
      {open !== undefined && <PairingDialog place={open} onClose={() => setOpen(undefined)} />}
    </div>
  );
}

function PairingDialog({ place, onClose }: { place: number; onClose(): void }) {
  const old = ward.value.pairings?.[place];
  const [draft, setDraft] = useState<Pairing>(old ?? { kind: "apart", people: [], weight: undefined });
  const set = (fields: Partial<Pairing>) => setDraft((now) => ({ ...now, ...fields }));
  const put = (pairing?: Pairing) => change("Change a pairing", { replacePairing: { old, new: pairing } });
  const everyone = ward.value.people.map(({ id, name }) => [id, name] as const);
  const learner = draft.kind === "mentored" ? [draft.people[0] ?? everyone[0]?.[0] ?? 0] : [];
  const others = draft.people.filter((id) => !learner.includes(id));
  return (
    <DraftDialog
      title={old ? inWords(old) : "Add a pairing"}
      isChanged={draft !== old && draft.people.length > 0}
      onSave={() => put({ ...draft, people: [...learner, ...others] })}
      onRemove={old && (() => put())}
      onClose={onClose}
    >
      <Select
        label="Kind of pairing"
        options={[
          ["apart", "Never on the same shift"],
          ["notAtOnce", "Never at work at the same time"],
          ["together", "Always on the same shifts"],
          ["mentored", "A learner, only with a mentor"],
        ]}
        value={draft.kind}
        onChange={(kind) => set({ kind })}
      />
      {learner.map((id) => (
        <Select
          key="learner"
          label="Learner"
          options={everyone}
          value={id}
          onChange={(next) => set({ people: [next, ...others.filter((other) => other !== next)] })}
        />
      ))}
      <CheckList
        label={learner.length > 0 ? "Mentors" : "People"}
        options={everyone.filter(([id]) => !learner.includes(id))}
        value={others}
        onChange={(people) => set({ people: [...learner, ...people] })}
      />
      <Segmented
        label="Strength"
        options={[
          [true, "Hard"],
          [false, "Soft"],
        ]}
        value={draft.weight === undefined}
        onChange={(isHard) => set({ weight: isHard ? undefined : 10 })}
      />
      {draft.weight !== undefined && (
        <NumberField
          label="Weight"
          hint="For each shift that breaks it. A strong wish weighs 10."
          value={draft.weight}
          onChange={(weight) => set({ weight })}
        />
      )}
    </DraftDialog>
  );
}
