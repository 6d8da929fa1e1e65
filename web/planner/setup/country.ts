import type { Preset } from "../../wasm/planner.js";

const BY_ZONE: Record<string, Preset> = {
  "Europe/Amsterdam": "nl",
  "Europe/Helsinki": "fi-period",
  "Europe/Mariehamn": "fi-period",
  "Europe/Stockholm": "se",
  "Europe/London": "uk",
};

/** The cities that name the other zones of the EU and the EEA, where the directive holds. */
const UNDER_DIRECTIVE =
  `Athens Azores Berlin Bratislava Brussels Bucharest Budapest Busingen Canary Ceuta Copenhagen Dublin
  Famagusta Lisbon Ljubljana Luxembourg Madeira Madrid Malta Nicosia Oslo Paris Prague Reykjavik Riga Rome Sofia Tallinn
  Vaduz Vienna Vilnius Warsaw Zagreb`.split(/\s+/);

/** The zone tells where a team works better than the browser's language, which is often English anywhere. */
export function presetForZone(zone: string | undefined): Preset | undefined {
  return BY_ZONE[zone ?? ""] ?? (UNDER_DIRECTIVE.includes(zone?.split("/")[1] ?? "") ? "eu" : undefined);
}
