// The worker keeps the open period, so that an edit sends and works out only the people whom it touches.
import type { PersonView, RosterView, Ward } from "../wasm/planner.js";
import { core } from "../worker/planner.ts";
import { reusing } from "./reuse.ts";

let watched: { number: number; ward: Ward; view: RosterView } | undefined;
let lastNumber = 0;

/** The places of the people who differ. Undefined when anything else does. */
export function changedPeople(old: Ward, next: Ward): number[] | undefined {
  const keys = Object.keys({ ...old, ...next }) as (keyof Ward)[];
  if (keys.some((key) => key !== "people" && old[key] !== next[key]) || old.people.length !== next.people.length)
    return undefined;
  return next.people.flatMap((person, place) => (person === old.people[place] ? [] : place));
}

/** Checks the ward too. The view shares what it can with the last one. */
export async function viewOf(ward: Ward): Promise<RosterView> {
  const [old, number] = [watched, ++lastNumber];
  const places = old && changedPeople(old.ward, ward);
  const patch =
    places &&
    (await core.follow(
      old.number,
      number,
      Uint32Array.from(places),
      places.flatMap((place) => ward.people[place] ?? []),
    ));
  const people = [...(old?.view.people ?? [])];
  for (const [place, person] of patch ? patch.people : []) people[place] = person;
  const view = reusing(old?.view, patch ? { ...patch.view, people } : await core.watch(number, ward));
  watched = { number, ward, view };
  return view;
}

const calmed = new WeakMap<PersonView, PersonView>();

/** Someone who has yet to propose breaks no rule by having no hours. */
export function calm(ward: Ward, view: RosterView): RosterView {
  if (view.unplanned.length === 0 || ["finish", "publish"].includes(ward.round.step)) return view;
  const waiting = new Set(view.unplanned);
  const people = view.people.map((facts, place) => {
    if (!waiting.has(ward.people[place]?.id ?? -1)) return facts;
    if (!calmed.has(facts)) calmed.set(facts, { ...facts, violations: [] });
    return calmed.get(facts) ?? facts;
  });
  return { ...view, people };
}
