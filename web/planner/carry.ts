// A change to the open period reaches the later ones.
import type { Team, Ward } from "../wasm/planner.js";
import { core } from "../worker/planner.ts";
import { reusing } from "./reuse.ts";
import { changedPeople } from "./viewing.ts";

export async function withPeriod(team: Team, ward: Ward): Promise<Team> {
  if (ward === team.ward) return team;
  if (team.later.length === 0 && ward.start >= team.ward.start) return { ...team, ward };
  const { later } = await core.withPeriod({ ...team, earlier: team.earlier.slice(-1) }, ward);
  return { ...team, ward, later: reusing(team.later, later) };
}

/** The same for changed cells, which concern nobody else. */
export async function withRows(team: Team, ward: Ward): Promise<Team> {
  const ids = new Set(changedPeople(team.ward, ward)?.map((place) => ward.people[place]?.id));
  if (team.later.length === 0 || ids.size === 0) return withPeriod(team, ward);
  const only = (period: Ward): Ward => ({
    ...period,
    people: period.people.filter(({ id }) => ids.has(id)),
    rules: period.rules.filter(({ who }) => typeof who === "string" || !("person" in who) || ids.has(who.person)),
  });
  const carried = await core.withPeriod(
    { earlier: [], ward: only(team.ward), later: team.later.map(only) },
    only(ward),
  );
  const later = team.later.map((period, place) => {
    const changed = new Map(carried.later[place]?.people.map((person) => [person.id, person]));
    return { ...period, people: period.people.map((person) => changed.get(person.id) ?? person) };
  });
  return { ...team, ward, later };
}
