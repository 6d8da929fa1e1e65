import { BookOpen, Plus } from "lucide-preact";
import { useState } from "preact/hooks";
import { Badge, Button, LongList, Menu, MenuItem } from "../../ui/index.ts";
import type { Rule } from "../../wasm/planner.js";
import { PartlyChecked } from "../Checks.tsx";
import { ComfortSettings } from "../Comfort.tsx";
import { view, ward } from "../store.ts";
import { personName } from "../tools/outcome.tsx";
import { GroupWishes } from "./GroupWishes.tsx";
import { Pairings } from "./Pairings.tsx";
import { CountryOffer, copyPreset, PRESET_NAMES, PRESETS, PresetUpdates } from "./presets.tsx";
import { RuleDialog } from "./RuleDialog.tsx";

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
          {PRESET_NAMES.map((preset) => (
            <MenuItem key={preset} hint={PRESETS[preset].source} onClick={() => copyPreset(preset)}>
              {PRESETS[preset].name}
            </MenuItem>
          ))}
        </Menu>
        <Button icon={Plus} onClick={() => setOpen("new")}>
          Add a rule
        </Button>
      </div>
      <CountryOffer />
      <PresetUpdates />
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
      <Pairings />
      <GroupWishes />
      <ComfortSettings />
      {open && <RuleDialog rule={open === "new" ? undefined : open} onClose={() => setOpen(undefined)} />}
    </>
  );
}
