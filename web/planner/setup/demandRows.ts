// The rows of the demand: each shift's own, its skills that go by the day, and what shifts share.
import { ANY_NUMBER, needText, shiftName, timesText } from "../../ui/index.ts";
import type { Demand, Need, SharedDemand, Ward } from "../../wasm/planner.js";
import { withShift } from "../edits.ts";
import { everyDay, NOBODY, parseNeed, singleShifts } from "./common.tsx";

export interface DemandRow {
  name: string;
  /** For a shift's own. */
  code?: string;
  isSkill: boolean;
  demand: Demand;
  /** Without a demand, the row is removed. */
  put(ward: Ward, demand: Demand | undefined): Ward;
}

const ANYONE = { min: 0, max: ANY_NUMBER };

/** For a skill, an empty cell is no limit and a number alone is the least. */
export const readNeed = ({ isSkill }: DemandRow, text: string) =>
  parseNeed(text, isSkill) ?? (isSkill ? ANYONE : NOBODY);

export function writeNeed({ isSkill }: DemandRow, need: Need): string {
  if (!isSkill) return needText(need);
  return need.min === need.max ? `${need.min}–${need.max}` : needText(need).replace(/^0\+$/, "");
}

export function demandRows(ward: Ward): DemandRow[] {
  const own = singleShifts(ward).flatMap(({ code, name, demand, mix }): DemandRow[] => [
    {
      name: name || code,
      code,
      isSkill: false,
      demand,
      put: (now, demand) => withShift(now, code, () => ({ demand })),
    },
    ...mix.flatMap((entry, place) =>
      entry.demand
        ? {
            name: `${name || code}: ${entry.skill}`,
            isSkill: true,
            demand: entry.demand,
            put: (now: Ward, demand: Demand | undefined) =>
              withShift(now, code, ({ mix }) => ({
                mix: mix.toSpliced(place, 1, ...(demand ? [{ ...entry, demand }] : [])),
              })),
          }
        : [],
    ),
  ]);
  const shared = (ward.sharedDemand ?? []).map(({ during, skill, demand }, place): DemandRow => {
    const what =
      "times" in during ? timesText(during) : during.codes.map((code) => shiftName(ward.shifts, code)).join(" or ");
    return {
      name: skill ? `${what}: ${skill}` : what,
      isSkill: Boolean(skill),
      demand,
      put: (now, demand) => ({
        ...now,
        sharedDemand: now.sharedDemand?.toSpliced(place, 1, ...(demand ? [{ during, skill, demand }] : [])),
      }),
    };
  });
  return [...own, ...shared];
}

/** A skill on one shift goes into that shift's mix, which every planner knows. */
export function withRow(ward: Ward, { during, skill }: Omit<SharedDemand, "demand">): Ward {
  const demand = everyDay({ min: 1, max: ANY_NUMBER });
  const [code, second] = "codes" in during ? during.codes : [];
  if ("times" in during || second)
    return { ...ward, sharedDemand: [...(ward.sharedDemand ?? []), { during, skill, demand }] };
  if (!code || !skill) throw new Error("Choose two or more shifts, or one shift and a skill.");
  return withShift(ward, code, ({ mix }) => ({
    mix: [...mix.filter((old) => old.skill.toLowerCase() !== skill.toLowerCase()), { skill, least: 0, demand }],
  }));
}
