import { useEffect, useState } from "preact/hooks";
import { Notice, NumberField, type Options, Segmented, Select, showError, TextField } from "../../ui/index.ts";
import type { Rule, Who } from "../../wasm/planner.js";
import { core } from "../../worker/planner.ts";
import { change, ward } from "../store.ts";
import { distinct } from "./common.tsx";
import { DraftDialog } from "./DraftDialog.tsx";
import { initialKind, KIND_OPTIONS, KindFields, nameOf } from "./ruleKinds.tsx";

const FIRST_WEIGHT = 5;
const NEW_RULE: Rule = { id: "own", name: "", who: "everyone", weight: undefined, kind: initialKind("rest") };

function whoOptions(current: Who): Options<Who> {
  const { people } = ward.value;
  const own = current !== "everyone" && "group" in current ? current.group : undefined;
  return [
    ["everyone", "Everyone"],
    ...distinct([own, ...people.map((person) => person.group)]).map((group) => [{ group }, `Group ${group}`] as const),
    ...people.map(({ id, name }) => [{ person: id }, name] as const),
  ];
}

/** Without a rule, it adds one. */
export function RuleDialog({ rule, onClose }: { rule: Rule | undefined; onClose(): void }) {
  const [draft, setDraft] = useState(rule ?? NEW_RULE);
  const [inWords, setInWords] = useState("");
  const set = (fields: Partial<Rule>) => setDraft((now) => ({ ...now, ...fields }));
  useEffect(() => void core.describeRule(draft.kind).then(setInWords, showError), [draft.kind]);

  return (
    <DraftDialog
      title={rule ? "Change a rule" : "New rule"}
      isChanged={draft !== (rule ?? NEW_RULE)}
      onSave={() => (rule ? change("Change a rule", { changeRule: draft }) : change("Add a rule", { addRule: draft }))}
      onRemove={rule && (() => change("Remove a rule", { removeRule: rule.id }))}
      onClose={onClose}
    >
      <Select
        label="Kind of rule"
        options={KIND_OPTIONS}
        value={nameOf(draft.kind)}
        onChange={(name) => set({ kind: initialKind(name), name: "" })}
      />
      <KindFields kind={draft.kind} onChange={(kind) => set({ kind })} />
      <div role="status">
        <Notice tone="neutral">{inWords}.</Notice>
      </div>
      <div class="columns">
        <Select label="Applies to" options={whoOptions(draft.who)} value={draft.who} onChange={(who) => set({ who })} />
        <Segmented
          label="Strength"
          options={[
            [true, "Hard"],
            [false, "Soft"],
          ]}
          value={draft.weight === undefined}
          onChange={(isHard) => set({ weight: isHard ? undefined : FIRST_WEIGHT })}
        />
      </div>
      {draft.weight !== undefined && (
        <NumberField
          label="Weight"
          hint="How much each day, shift or hour past the limit matters. An ordinary wish weighs 2, a strong one 10."
          value={draft.weight}
          onChange={(weight) => set({ weight })}
        />
      )}
      <TextField
        label="Own name"
        hint="Optional. It is shown in place of the description."
        value={draft.name}
        onChange={(name) => set({ name: name.trim() })}
      />
    </DraftDialog>
  );
}
