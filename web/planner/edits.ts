import type { CellEdit } from "../grid/Grid.tsx";
import { addDays, formatDate } from "../ui/format.ts";
import type {
  Approval,
  DatedShift,
  Demand,
  Need,
  Person,
  Round,
  Shift,
  Team,
  Violation,
  Ward,
} from "../wasm/planner.js";

export const currentRow = (person: Person) => person.roster ?? person.proposal;

/** Whether typing on the grid changes what people asked for, or the roster made from it. */
export const editsProposals = (ward: Ward) => !["finish", "publish"].includes(ward.round.step);

function changePeople<Cell extends { person: number }>(
  ward: Ward,
  cells: Cell[],
  make: (person: Person, own: Cell[]) => Person,
): Ward {
  const byPerson = Map.groupBy(cells, (cell) => cell.person);
  const people = ward.people.map((person, index) => {
    const own = byPerson.get(index);
    return own ? make(person, own) : person;
  });
  return people.some((person, index) => person !== ward.people[index]) ? { ...ward, people } : ward;
}

/** Illness is worth what it replaces, so that is kept. An empty day tells nothing until the person has shifts. */
function missedAfter(ward: Ward, person: Person, edits: CellEdit[], illness: string[]): DatedShift[] {
  let missed = person.missed ?? [];
  const isWork = (code: string) => ward.shifts.some((own) => own.code === code && own.times);
  const knowsDaysOff =
    !editsProposals(ward) ||
    currentRow(person).some(isWork) ||
    missed.some(({ date, shift }) => date >= ward.start && isWork(shift));
  for (const { day, code } of edits) {
    const [date, shift = ""] = [addDays(ward.start, day), currentRow(person)[day]];
    if (shift === code) continue;
    const isIll = illness.includes(code);
    if (!isIll || !shift || isWork(shift)) missed = missed.filter((old) => old.date !== date);
    const isNews = !illness.includes(shift) && missed.every((old) => old.date !== date);
    if (isIll && isNews && (shift || knowsDaysOff)) missed = [...missed, { date, shift }];
  }
  return missed;
}

/** `illness` holds the codes for it. */
export function withCells(ward: Ward, edits: CellEdit[], illness: string[]): Ward {
  return changePeople(ward, edits, (person, own) => {
    if (own.every(({ day, code }) => currentRow(person)[day] === code)) return person;
    const edited = (row: string[]) => {
      const copy = [...row];
      for (const { day, code } of own) copy[day] = code;
      return copy;
    };
    // Shifts that the planner has filled in for someone who sent nothing do not become their proposal.
    const isWork = (code: string) => ward.shifts.some((shift) => shift.code === code && shift.times);
    const isFilledIn = !person.proposal.some(isWork) && person.roster?.some(isWork);
    const asked = (row: string[]) => edited(row).map((code) => (isFilledIn && isWork(code) ? "" : code));
    const proposal = editsProposals(ward) ? asked(person.proposal) : person.proposal;
    const roster = edited(currentRow(person));
    const isFirstRound = editsProposals(ward) && ward.round.step !== "adjust";
    return {
      ...person,
      proposal,
      missed: missedAfter(ward, person, own, illness),
      original: person.original && isFirstRound ? asked(person.original) : person.original,
      roster: roster.some((code, day) => code !== proposal[day]) ? roster : undefined,
    };
  });
}

/** Marks the cells or, if all of them are marked, frees them. */
export function withMarksToggled(
  ward: Ward,
  mark: "pins" | "inCharge",
  cells: { person: number; day: number }[],
): Ward {
  const dated = cells.map(({ person, day }) => ({ person, date: addDays(ward.start, day) }));
  const allMarked = dated.every(({ person, date }) => ward.people[person]?.[mark]?.includes(date));
  return changePeople(ward, dated, (person, own) => {
    const marked = new Set(person[mark]);
    for (const { date } of own) marked[allMarked ? "delete" : "add"](date);
    return { ...person, [mark]: [...marked].sort() };
  });
}

export const periodsOf = ({ earlier, ward, later }: Team) => [...earlier, ward, ...later];

export async function withEachPeriod(team: Team, make: (period: Ward) => Ward | Promise<Ward>): Promise<Team> {
  const [earlier, ward, later] = await Promise.all([
    Promise.all(team.earlier.map(make)),
    make(team.ward),
    Promise.all(team.later.map(make)),
  ]);
  return { earlier, ward, later };
}

export const withPerson = (ward: Ward, id: number, make: (person: Person) => Partial<Person>): Ward => ({
  ...ward,
  people: ward.people.map((person) => (person.id === id ? { ...person, ...make(person) } : person)),
});

export const withShift = (ward: Ward, code: string, make: (shift: Shift) => Partial<Shift>): Ward => ({
  ...ward,
  shifts: ward.shifts.map((shift) => (shift.code === code ? { ...shift, ...make(shift) } : shift)),
});

/** Sets one day's need apart from the weekly pattern or, given none, puts it back. */
export function withException(demand: Demand, date: string, need: Need | undefined): Demand {
  const exceptions = [...demand.exceptions.filter((other) => other.date !== date), ...(need ? [{ date, need }] : [])];
  return { ...demand, exceptions: exceptions.sort((a, b) => a.date.localeCompare(b.date)) };
}

export const withDatedNeed = (ward: Ward, code: string, date: string, need: Need | undefined): Ward =>
  withShift(ward, code, ({ demand }) => ({ demand: withException(demand, date, need) }));

/** The fields that hold shift codes, wherever they are in a ward and whichever kind of rule they belong to. */
const CODE_FIELDS = new Set([
  "code",
  "codes",
  "shift",
  "allowed",
  "parts",
  "proposal",
  "original",
  "roster",
  "history",
  "weeks",
  "told",
]);

/** A code means the same in every period, since history runs through them. All are renamed at once, so two can be exchanged. */
export function withCodesRenamed(team: Team, codes: Map<string, string>): Team {
  if (codes.size === 0) return team;
  const renamed = (value: unknown): unknown =>
    Array.isArray(value) ? value.map(renamed) : (codes.get(value as string) ?? value);
  const next: Team = JSON.parse(JSON.stringify(team, (key, value) => (CODE_FIELDS.has(key) ? renamed(value) : value)));
  for (const { shifts, start } of periodsOf(next)) {
    const twice = shifts.find(({ code }, place) => shifts.findIndex((other) => other.code === code) < place);
    if (twice)
      throw new Error(
        `The code "${twice.code}" would be used twice in the period from ${formatDate(start, "full")}. Give each shift its own.`,
      );
  }
  return next;
}

export function withApproval(ward: Ward, { person, rule, first, last, amount }: Violation, isApproved: boolean): Ward {
  const covers = (other: Approval) =>
    other.person === person && other.rule === rule && other.first <= first && last <= other.last;
  const others = ward.approvals.filter((approval) => !covers(approval));
  return { ...ward, approvals: isApproved ? [...others, { person, rule, first, last, amount }] : others };
}

export const withRound = (ward: Ward, settings: Partial<Round>): Ward => ({
  ...ward,
  round: { ...ward.round, ...settings },
});
