import { BookOpen, Plus } from "lucide-preact";
import { useState } from "preact/hooks";
import { ask, Badge, Button, LongList, Menu, MenuItem } from "../../ui/index.ts";
import type { Preset, Rule } from "../../wasm/planner.js";
import { PartlyChecked } from "../Checks.tsx";
import { ComfortSettings } from "../Comfort.tsx";
import { view, ward } from "../store.ts";
import { personName } from "../tools/outcome.tsx";
import { edit } from "./common.tsx";
import { RuleDialog } from "./RuleDialog.tsx";

const PRESETS: [Preset, string, string][] = [
  ["basic", "Basic", "Six shifts in a row at most, and no day shift after a night"],
  ["eu", "European Union", "From the Working Time Directive"],
  ["nl", "Netherlands", "From the Working Hours Act"],
  ["fi", "Finland", "From the commercial sector's agreement"],
];

async function copyPreset(preset: Preset, name: string) {
  const text = "You get a copy that you can change. Check it against your own law and agreements: no set is complete.";
  const choice = await ask(`Use the rules of "${name}"?`, text, "Add to my rules", "Replace my rules");
  if (choice) await edit(`Use the ${name} rules`, { usePreset: { preset, replace: choice === "Replace my rules" } });
}

const whoText = ({ who }: Rule) =>
  who === "everyone" ? "Everyone" : "group" in who ? `Group ${who.group}` : personName(who.person);

export function RulesPage() {
  const { ruleLabels, partlyChecked } = view.value;
  const rules = ward.value.rules.map((rule, index) => ({ rule, label: ruleLabels[index] ?? "" }));
  const [open, setOpen] = useState<Rule | "new">();
  return (
    <>
      <div class="row">
        <p class="muted grow wrap">No tool breaks a hard rule. Soft rules are kept where possible.</p>
        <Menu icon={BookOpen} label="Ready-made sets">
          {PRESETS.map(([preset, name, hint]) => (
            <MenuItem key={preset} hint={hint} onClick={() => copyPreset(preset, name)}>
              {name}
            </MenuItem>
          ))}
        </Menu>
        <Button icon={Plus} onClick={() => setOpen("new")}>
          Add a rule
        </Button>
      </div>
      {rules.length === 0 ? (
        <p class="card empty">No rules: any roster is allowed.</p>
      ) : (
        <div class="card rows">
          <LongList items={rules} first={50}>
            {({ rule, label }) => (
              <div class="row">
                <button type="button" class="list-button grow wrap" onClick={() => setOpen(rule)}>
                  <strong>{label}</strong>
                  <span class="hint">{whoText(rule)}</span>
                </button>
                {partlyChecked.includes(label) && <Badge tone="warning">Partly checked</Badge>}
                {rule.weight === undefined ? (
                  <Badge>Hard</Badge>
                ) : (
                  <Badge tone="info">Soft, weight {rule.weight}</Badge>
                )}
              </div>
            )}
          </LongList>
        </div>
      )}
      <PartlyChecked />
      <ComfortSettings />
      {open && <RuleDialog rule={open === "new" ? undefined : open} onClose={() => setOpen(undefined)} />}
    </>
  );
}
