import { Ellipsis, Plus } from "lucide-preact";
import { useState } from "preact/hooks";
import { Button, formatNumber, IconButton, IN_HOURS, parseNumber, plainText, TextField } from "../../ui/index.ts";
import type { Person } from "../../wasm/planner.js";
import { core } from "../../worker/planner.ts";
import { weeklyNow, withWeekly } from "../person/Contract.tsx";
import { PersonDialog } from "../person/PersonDialog.tsx";
import { change, ward } from "../store.ts";
import { FromSheet, required, splitList } from "./common.tsx";
import { EditTable } from "./EditTable.tsx";
import { type Entry, type TableColumn, written } from "./pasting.ts";

const PAGE = 100;

const optional = (key: "group" | "contact") => ({
  read: (person: Person) => person[key] ?? "",
  write: (person: Person, text: string) => ({ ...person, [key]: text || undefined }),
});

const COLUMNS: TableColumn<Person>[] = [
  {
    title: "Name",
    width: 200,
    headings: /^(full name|staff|employee|person)$/i,
    read: ({ name }) => name,
    write: (person, text) => ({ ...person, name: required(text, "a name") }),
  },
  {
    title: "Hours a week",
    headings: /^(weekly |contract(ed)? )?(hours|hrs)\b|^contract$/i,
    width: 96,
    read: ({ contract }) => (contract ? formatNumber(weeklyNow(contract) / 60, 2) : ""),
    write(person, text) {
      const hours = text.replace(/\s*(h|hrs?|hours?)$/i, "");
      return {
        ...person,
        contract: withWeekly(
          person.contract,
          hours ? parseNumber(hours, "Hours a week", { ...IN_HOURS, max: 168 }) : undefined,
        ),
      };
    },
  },
  {
    title: "Role or skills",
    headings: /^(roles?|skills?|job( title)?|grade|position)$/i,
    read: ({ skills }) => skills.join(", "),
    write: (person, text) => ({ ...person, skills: splitList(text) }),
  },
  { title: "Group", headings: /^(team|unit)$/i, width: 110, ...optional("group") },
  { title: "Mail or phone", headings: /^(e-?mail|mail|phone|mobile|contact)/i, ...optional("contact") },
];

export function PeoplePage() {
  const [open, setOpen] = useState<number>();
  const [search, setSearch] = useState("");
  const [most, setMost] = useState(PAGE);
  const found = ward.value.people.filter(({ name, group, skills }) =>
    plainText([name, group, ...skills].join(" ")).includes(plainText(search)),
  );
  const rows = found.slice(0, most);

  const enter = (entries: Entry<Person>[]) =>
    change("Change people", async (now) => {
      const names = entries.filter(({ place }) => place >= rows.length).map(() => "?");
      const grown = names.length > 0 ? await core.addPeople(now, names) : now;
      const added = grown.people.slice(now.people.length);
      const byId = new Map(entries.map((entry) => [(rows[entry.place] ?? added.shift())?.id, entry]));
      const people = grown.people.map((person, place) => {
        const entry = byId.get(person.id);
        const next = entry ? written(place < now.people.length ? person : { ...person, name: "" }, entry) : person;
        if (entry) required(next.name, "the new person a name first");
        return next;
      });
      if (names.length > 0) setSearch("");
      if (names.length > 0 && people.length <= 10 * PAGE) setMost(Math.max(most, people.length));
      return { ...grown, people };
    });
  return (
    <>
      <div class="row spread">
        <TextField
          label="Find people"
          hideLabel
          live
          type="search"
          placeholder="Find by name, skill or group"
          value={search}
          onChange={setSearch}
        />
        <div class="row">
          <FromSheet kind="staff" />
          <Button
            icon={Plus}
            onClick={() => document.querySelector<HTMLElement>(".cells tbody tr:last-child input")?.focus()}
          >
            Add people
          </Button>
        </div>
      </div>
      <div class="card stack tight">
        <EditTable
          label="People"
          rows={rows}
          columns={COLUMNS}
          nameOf={({ name }) => name}
          invitation="Type a name, or paste"
          tail={({ id, name }) => (
            <IconButton icon={Ellipsis} label={`More about ${name}`} onClick={() => setOpen(id)} />
          )}
          onChange={enter}
        />
        <p class="hint">
          Copy rows in Excel, with or without their headings, and paste them in the empty row. Leave, wishes and the
          rest are under ⋯.
        </p>
      </div>
      {found.length > most && <Button onClick={() => setMost(most + 2 * PAGE)}>Show more of the {found.length}</Button>}
      {open !== undefined && <PersonDialog id={open} onClose={() => setOpen(undefined)} />}
    </>
  );
}
