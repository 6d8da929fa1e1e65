import type { CoverRow, Shift, Times } from "../wasm/planner.js";

/** Bars a day. */
const STEPS = 48;
const STEP = 1440 / STEPS;

const minutes = (time: string) => 60 * Number(time.slice(0, 2)) + Number(time.slice(3));

/** How many days before they began, if these times hold a minute of the day. */
function daysBack({ start, end }: Times, minute: number): number | undefined {
  const [from, until] = [minutes(start), minutes(end) + (end <= start ? 1440 : 0)];
  return [0, 1].find((back) => from <= minute + 1440 * back && minute + 1440 * back < until);
}

export interface ChartFacts {
  shifts: Shift[];
  cover: CoverRow[];
}

/** For each half hour: the people on, and how many a demand by time of day lacks. */
export function throughDay({ shifts, cover }: ChartFacts, day: number) {
  return Array.from({ length: STEPS }, (_, step) => {
    const slotAt = (row: CoverRow, times: Times | undefined) => {
      const back = times && daysBack(times, (step + 0.5) * STEP);
      return back === undefined ? undefined : row.slots[day - back];
    };
    const onSite = ({ code, label }: CoverRow) =>
      shifts.find((shift) => !label && shift.code === code && !shift.standby);
    const have = cover.reduce((sum, row) => sum + (slotAt(row, onSite(row)?.times)?.have ?? 0), 0);
    const needs = cover.flatMap((row) => slotAt(row, row.times) ?? []);
    const lack = Math.max(0, ...needs.map(({ shortage, need }) => Math.min(shortage, need.min - have)));
    return { have, lack };
  });
}

/** Who is on through the day as bars, with what is lacking in red on top. `most` sets the scale. */
export function DayChart({ facts, day, most }: { facts: ChartFacts; day: number; most: number }) {
  const steps = throughDay(facts, day);
  const outline = (height: (step: (typeof steps)[number]) => number) =>
    `M0 ${most}${steps.map((step) => `V${most - height(step)}h1`).join("")}V${most}z`;
  return (
    <svg class="day-chart" viewBox={`0 0 ${STEPS} ${most}`} preserveAspectRatio="none" aria-hidden="true">
      <path class="lack" d={outline(({ have, lack }) => lack && have + lack)} />
      <path d={outline(({ have }) => have)} />
    </svg>
  );
}

export const busiest = (facts: ChartFacts, days: number[]) =>
  Math.max(1, ...days.flatMap((day) => throughDay(facts, day).map(({ have, lack }) => have + lack)));
