import { Plus, RotateCcw } from "lucide-preact";
import { useState } from "preact/hooks";
import {
  Button,
  Checkbox,
  CheckList,
  formatNumber,
  NumberField,
  type Options,
  Select,
  TextField,
} from "../../../ui/index.ts";
import type { Coefficient, CoefficientMatch, ContractType, OpenShiftSettings } from "../../../wasm/planner.js";
import { core } from "../../../worker/planner.ts";
import { WEEKDAYS } from "../../setup/common.tsx";
import { DraftDialog } from "../../setup/DraftDialog.tsx";
import { change, ward } from "../../store.ts";

const MATCHES: Options<CoefficientMatch> = [
  ["unit", "A shift in their own unit"],
  ["occupation", "A shift in their own occupation"],
  ["wish", "A shift they wished for"],
  ["block", "A shift they would rather not work"],
  ["always", "Any shift"],
];

const CONTRACTS: Options<ContractType | undefined> = [
  [undefined, "Everyone"],
  ["contracted", "People with contract hours"],
  ["onCall", "People on call"],
];

const NEW: Coefficient = { when: "always", percent: 150, contract: undefined, weekdays: undefined, starts: undefined };

const labelOf = <Value,>(options: Options<Value>, value: Value) => options.find(([own]) => own === value)?.[1];

function effect({ percent }: Coefficient) {
  if (percent === 0) return "is never given";
  if (percent === 100) return "counts as usual";
  return percent < 100 ? `counts for ${percent}%` : `counts ${formatNumber(percent / 100, 2)} times`;
}

function limits({ contract, weekdays, starts }: Coefficient) {
  const days = weekdays && `on ${weekdays.map((weekday) => labelOf(WEEKDAYS, weekday)).join(", ")}`;
  const times = starts && `starting between ${starts.start} and ${starts.end}`;
  return [labelOf(CONTRACTS, contract), days, times].filter(Boolean).join(", ");
}

const save = (changed: OpenShiftSettings) =>
  change("Change the preferences for open shifts", (team) => ({
    set: { openShifts: { ...team.openShifts, ...changed } },
  }));

/** The utility coefficients, in words. */
export function Preferences() {
  const { coefficients = [], softRuleMinutes = 0 } = ward.value.openShifts;
  const [editing, setEditing] = useState<number>();
  return (
    <>
      <p class="hint">
        Every hour that is filled counts once, unless a line below says otherwise. The tool looks for the highest total.
      </p>
      <ul class="list">
        {coefficients.map((coefficient, index) => (
          <li key={index}>
            <button type="button" class="list-button" onClick={() => setEditing(index)}>
              <span>
                {labelOf(MATCHES, coefficient.when)} <strong>{effect(coefficient)}</strong>
              </span>
              <span class="hint">{limits(coefficient)}</span>
            </button>
          </li>
        ))}
      </ul>
      <div class="row">
        <Button icon={Plus} onClick={() => setEditing(coefficients.length)}>
          Add a preference
        </Button>
        <Button kind="quiet" icon={RotateCcw} onClick={async () => save(await core.defaultOpenShiftSettings())}>
          Reset
        </Button>
      </div>
      <NumberField
        label="Bending a soft rule costs"
        hint="For each point of the rule's weight."
        unit="minutes"
        max={10_000}
        value={softRuleMinutes}
        onChange={(minutes) => save({ softRuleMinutes: minutes })}
      />
      {editing !== undefined && <Editor all={coefficients} index={editing} onClose={() => setEditing(undefined)} />}
    </>
  );
}

function Editor({ all, index, onClose }: { all: Coefficient[]; index: number; onClose(): void }) {
  const [old] = useState(all[index]);
  const [draft, setDraft] = useState(old ?? NEW);
  const set = (changed: Partial<Coefficient>) => setDraft((now) => ({ ...now, ...changed }));
  const replace = (...others: Coefficient[]) =>
    save({ coefficients: [...all.slice(0, index), ...others, ...all.slice(index + 1)] });
  const { starts } = draft;
  return (
    <DraftDialog
      title={old ? "Change a preference" : "Add a preference"}
      isChanged={draft !== (old ?? NEW)}
      onSave={() => replace(draft)}
      onRemove={old && (() => replace())}
      onClose={onClose}
    >
      <Select label="Which shifts" options={MATCHES} value={draft.when} onChange={(when) => set({ when })} />
      <Select label="For whom" options={CONTRACTS} value={draft.contract} onChange={(contract) => set({ contract })} />
      <NumberField
        label="Counts for"
        hint="200% favours it twice as much, 50% half as much, and 0% rules it out."
        unit="%"
        max={10_000}
        value={draft.percent}
        onChange={(percent) => set({ percent })}
      />
      <CheckList
        label="On these days"
        options={WEEKDAYS}
        value={draft.weekdays ?? WEEKDAYS.map(([weekday]) => weekday)}
        onChange={(weekdays) => set({ weekdays: weekdays.length === 7 ? undefined : weekdays })}
      />
      <Checkbox
        label="Only for some start times"
        value={starts !== undefined}
        onChange={(on) => set({ starts: on ? { start: "18:00", end: "06:00" } : undefined })}
      />
      {starts && (
        <div class="columns">
          <TextField
            label="Starting from"
            type="time"
            value={starts.start}
            onChange={(start) => start && set({ starts: { ...starts, start } })}
          />
          <TextField
            label="And before"
            type="time"
            value={starts.end}
            onChange={(end) => end && set({ starts: { ...starts, end } })}
          />
        </div>
      )}
    </DraftDialog>
  );
}
