import { phrase } from "../language/speech.ts";
import { formatNumber, formatPercent, formatScore } from "../ui/format.ts";
import type { PersonView } from "../wasm/planner.js";

interface Figure {
  name: string;
  /** Short enough for its column. */
  title: string;
  width: number;
  text(facts: PersonView): string;
}

const hours = (minutes: number) => formatNumber(Math.round(minutes / 60) || 0, 0);

/** The figures that can stand beside each person. */
export const COLUMNS = {
  hours: {
    name: "Hours",
    title: phrase("Hours"),
    width: 58,
    text: ({ minutes, due }) => hours(minutes) + (due === undefined ? "" : `/${hours(due)}`),
  },
  balance: {
    name: "Hours balance",
    title: phrase("Bal."),
    width: 36,
    text: ({ balance }) => (balance === undefined ? "–" : (balance >= 30 ? "+" : "") + hours(balance)),
  },
  nights: { name: "Nights", title: phrase("Nights"), width: 40, text: ({ nights }) => `${nights}` },
  weekends: { name: "Weekends", title: phrase("Wkds"), width: 36, text: ({ weekends }) => `${weekends}` },
  score: { name: "Score", title: "Score", width: 38, text: ({ score }) => formatScore(score) },
  kept: { name: "Kept as proposed", title: "Kept", width: 40, text: ({ kept }) => formatPercent(kept) },
} satisfies Record<string, Figure>;

export type Column = keyof typeof COLUMNS;
