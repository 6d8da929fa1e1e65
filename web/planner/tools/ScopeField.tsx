import { addDays, count, formatDates, Select, today } from "../../ui/index.ts";
import type { Scope, Ward } from "../../wasm/planner.js";
import { isPublished } from "../reading.ts";
import { selected } from "../roster/arrangement.ts";
import { ward } from "../store.ts";

export type ScopeKind = "all" | "silent" | "selection";

export function scopeOf(kind: ScopeKind, team: Ward): Scope {
  const all = { people: undefined, first: undefined, last: undefined };
  if (kind === "all") return all;
  if (kind === "silent") {
    const work = new Set(team.shifts.filter((shift) => shift.times).map((shift) => shift.code));
    const silent = team.people.filter((person) => !person.proposal.some((code) => work.has(code)));
    return { ...all, people: silent.map((person) => person.id) };
  }
  const cells = selected();
  const [first, last] = [cells[0], cells.at(-1)];
  if (!first || !last) return { ...all, people: [] };
  return {
    people: [...new Set(cells.flatMap(({ person }) => team.people[person]?.id ?? []))],
    first: addDays(team.start, first.day),
    last: addDays(team.start, last.day),
  };
}

export function ScopeField(props: { value: ScopeKind; onChange(kind: ScopeKind): void }) {
  const { people, first, last } = scopeOf(props.value, ward.value);
  const dates = first && last ? formatDates(first, last) : "the whole period";
  const worked = isPublished(ward.value) && ward.value.start < today() ? " So do the days before today." : "";
  return (
    <Select
      {...props}
      label="What may change"
      hint={`${people ? count(people.length, "person", "people") : "Everyone"}, ${dates}. Pins and absences stay.${worked}`}
      options={[
        ["all", "The whole roster"],
        ["silent", "Only people without a proposal"],
        ["selection", "Only the cells selected on the roster"],
      ]}
    />
  );
}
