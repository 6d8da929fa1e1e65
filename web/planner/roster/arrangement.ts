// Which people the roster shows and in what order. The grid and its selection count rows in this order.
import { computed, signal } from "@preact/signals";
import type { Column } from "../../grid/columns.ts";
import { selectedCells, selection } from "../../grid/selection.ts";
import { load, save } from "../../storage/local.ts";
import { phrase, plainText } from "../../ui/index.ts";
import type { Person } from "../../wasm/planner.js";
import { type Shown, view, ward } from "../store.ts";

const KEY = "selfroster.roster-view.1";

export interface Arrangement {
  span: "month" | "week" | "day";
  group: "none" | "group" | "skill";
  sort: "list" | "name" | "minutes" | "balance" | "nights" | "weekends" | "score";
  columns: Column[];
  isFolded: boolean;
}

const USUAL: Arrangement = {
  span: "month",
  group: "none",
  sort: "list",
  columns: ["hours", "score", "kept"],
  isFolded: false,
};

export const arrangement = signal({ ...USUAL, ...load<Arrangement>(KEY) });
/** These two are not stored, so that nobody is missing after a reload. */
export const search = signal("");
export const only = signal<{ group: string } | { skill: string } | undefined>(undefined);

export function arrange(fields: Partial<Arrangement>) {
  arrangement.value = { ...arrangement.peek(), ...fields };
  save(KEY, arrangement.peek());
}

/** The order follows this, and not the figures, so that a row does not jump away while it is typed in. */
const who = computed(() =>
  JSON.stringify([ward.value.start, ward.value.people.map(({ id, name, group, skills }) => [id, name, group, skills])]),
);

function isShown({ name, group, skills }: Person) {
  const wanted = only.value;
  const isKept = !wanted || ("group" in wanted ? group === wanted.group : skills.includes(wanted.skill));
  return (
    isKept && (!search.value || plainText([name, group, ...skills].join(" ")).includes(plainText(search.value.trim())))
  );
}

export const OTHERS = phrase("Others");

/** Each row's place in the ward, and the heading above the first row of each group. */
export const order = computed(() => {
  const [{ group, sort }, { people }, facts] = [arrangement.value, ward.peek(), view.peek().people];
  void [who.value, only.value, search.value];
  const heading = ({ group: own, skills }: Person) =>
    group === "none" ? "" : group === "group" ? (own ?? "") : (skills[0] ?? "");
  const rows = people.flatMap((person, place) => (isShown(person) ? { person, place, heading: heading(person) } : []));
  const figure = (place: number) => (sort === "list" || sort === "name" ? 0 : (facts[place]?.[sort] ?? -1e9));
  rows.sort(
    (a, b) =>
      Number(!a.heading) - Number(!b.heading) ||
      a.heading.localeCompare(b.heading) ||
      (sort === "name" ? a.person.name.localeCompare(b.person.name) : figure(b.place) - figure(a.place)),
  );
  const firsts = rows.flatMap(({ heading }, row) =>
    group !== "none" && heading !== rows[row - 1]?.heading ? [[row, heading || OTHERS] as const] : [],
  );
  return { places: rows.map(({ place }) => place), headings: new Map(firsts) };
});

export const inOrder = <Item>(all: Item[]): Item[] => order.value.places.flatMap((place) => all[place] ?? []);

export const arranged = ({ ward, view }: Shown): Shown => ({
  ward: { ...ward, people: inOrder(ward.people) },
  view: { ...view, people: inOrder(view.people) },
});

/** The same cells, with each person's place in the ward. */
export const inWard = <Cell extends { person: number }>(cells: Cell[]) =>
  cells.map((cell) => ({ ...cell, person: order.peek().places[cell.person] ?? -1 }));

export const selected = () => inWard(selectedCells(selection.value, order.value.places.length, ward.value.days));

/** The place in the ward of the person under the cursor. */
export const cursorPerson = () => order.value.places[selection.value.cursor.row];

export const cursorDay = () => Math.max(0, Math.min(selection.value.cursor.day, ward.value.days - 1));
