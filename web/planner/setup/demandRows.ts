// The rows of the demand: each shift's own, its skills that go by the day, and what shifts share.
import { needText, shiftName, timesText } from "../../ui/index.ts";
import type { Demand, DemandRow, Need, Ward } from "../../wasm/planner.js";
import { singleShifts } from "./common.tsx";

export interface ShownRow {
  row: DemandRow;
  name: string;
  /** For a shift's own. */
  code?: string;
  isSkill: boolean;
  demand: Demand;
}

/** For a skill, an empty cell is no limit and a number alone is the least. */
export function writeNeed({ isSkill }: ShownRow, need: Need): string {
  if (!isSkill) return needText(need);
  return need.min === need.max ? `${need.min}–${need.max}` : needText(need).replace(/^0\+$/, "");
}

export function demandRows(ward: Ward): ShownRow[] {
  const own = singleShifts(ward).flatMap(({ code, name, demand, mix }): ShownRow[] => [
    { row: { shift: code }, name: name || code, code, isSkill: false, demand },
    ...mix.flatMap(({ skill, demand }) =>
      demand ? { row: { skill: { code, skill } }, name: `${name || code}: ${skill}`, isSkill: true, demand } : [],
    ),
  ]);
  const shared = (ward.sharedDemand ?? []).map(({ during, skill, demand }, place): ShownRow => {
    const what =
      "times" in during ? timesText(during) : during.codes.map((code) => shiftName(ward.shifts, code)).join(" or ");
    return { row: { shared: place }, name: skill ? `${what}: ${skill}` : what, isSkill: Boolean(skill), demand };
  });
  return [...own, ...shared];
}
