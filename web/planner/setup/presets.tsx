import { ask, Button, Disclosure, Notice } from "../../ui/index.ts";
import type { Preset } from "../../wasm/planner.js";
import { change, view, ward } from "../store.ts";
import { presetForZone } from "./country.ts";

export const PRESETS: Record<Preset, { name: string; source: string }> = {
  basic: { name: "Basic", source: "Six shifts in a row at most, and no day shift after a night" },
  eu: { name: "European Union", source: "From the Working Time Directive" },
  "fi-period": { name: "Finland", source: "From the Working Time Act, for period-based work such as a ward's" },
  fi: { name: "Finland, retail", source: "From the commercial sector's agreement and the Working Time Act" },
  nl: { name: "Netherlands", source: "From the Working Hours Act" },
  "nl-12h": { name: "Netherlands, 12-hour nights", source: "The same, with up to 22 nights a year over 10 hours" },
  se: { name: "Sweden", source: "From the Working Hours Act" },
  uk: { name: "United Kingdom", source: "From the Working Time Regulations" },
};

export const PRESET_NAMES = Object.keys(PRESETS) as Preset[];

const adopt = (preset: Preset, replace: boolean) =>
  change(`Use the ${PRESETS[preset].name} rules`, { usePreset: { preset, replace } });

export async function copyPreset(preset: Preset) {
  const text = "You get a copy that you can change. Check it against your own law and agreements: no set is complete.";
  const choice = await ask(`Use the rules of "${PRESETS[preset].name}"?`, text, "Add to my rules", "Replace my rules");
  if (choice) await adopt(preset, choice === "Replace my rules");
}

/** For a team that still has only the rules that every team starts with. */
export function CountryOffer() {
  const preset = presetForZone(ward.value.timeZone);
  if (!preset || !view.value.hasFirstRules) return null;
  const { name, source } = PRESETS[preset];
  return (
    <Notice>
      <div class="stack tight">
        <p>
          The team has only the basic rules, which are no country's law. Going by its time zone, these fit:{" "}
          <strong>{name}</strong>. {source}. They are added to the basic ones. You can change them, or choose others,
          under Rules.
        </p>
        <div class="row">
          <Button size="small" onClick={() => adopt(preset, false)}>
            Use these rules
          </Button>
        </div>
      </div>
    </Notice>
  );
}

export function PresetUpdates() {
  return view.value.presetUpdates.map(({ preset, differences }) => (
    <Notice key={preset}>
      <div class="stack tight">
        <p>
          The ready-made rules for <strong>{PRESETS[preset].name}</strong> have been corrected. Your team has the
          earlier ones, and keeps them until you choose.
        </p>
        <Disclosure title={`What differs (${differences.length})`}>
          <ul class="list">
            {differences.map(({ was, now }) => (
              <li key={now}>
                <p>{now}</p>
                <p class="hint">{was ? `In place of: ${was}` : "New"}</p>
              </li>
            ))}
          </ul>
        </Disclosure>
        <div class="row">
          <Button size="small" onClick={() => change("Use the corrected rules", { updatePreset: preset })}>
            Use the corrected rules
          </Button>
        </div>
      </div>
    </Notice>
  ));
}
