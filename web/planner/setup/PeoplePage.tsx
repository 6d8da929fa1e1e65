import { Ellipsis, Plus } from "lucide-preact";
import { useState } from "preact/hooks";
import { Button, formatNumber, IconButton, plainText, TextField } from "../../ui/index.ts";
import type { Person, PersonColumn, Ward } from "../../wasm/planner.js";
import { weeklyNow } from "../person/Contract.tsx";
import { PersonDialog } from "../person/PersonDialog.tsx";
import { ward } from "../store.ts";
import { enterPeople, FromSheet } from "./common.tsx";
import { EditTable } from "./EditTable.tsx";
import type { Entry, TableColumn } from "./pasting.ts";

const PAGE = 100;

const COLUMNS: TableColumn<Person, PersonColumn>[] = [
  { key: "name", title: "Name", width: 200, headings: /^(full name|staff|employee|person)$/i, read: (own) => own.name },
  {
    key: "hours",
    title: "Hours a week",
    headings: /^(weekly |contract(ed)? )?(hours|hrs)\b|^contract$/i,
    width: 96,
    read: ({ contract }) => (contract ? formatNumber(weeklyNow(contract) / 60, 2) : ""),
  },
  {
    key: "skills",
    title: "Role or skills",
    headings: /^(roles?|skills?|job( title)?|grade|position)$/i,
    read: ({ skills }) => skills.join(", "),
  },
  { key: "group", title: "Group", headings: /^(team|unit)$/i, width: 110, read: ({ group = "" }) => group },
  {
    key: "contact",
    title: "Mail or phone",
    headings: /^(e-?mail|mail|phone|mobile|contact)/i,
    read: ({ contact = "" }) => contact,
  },
];

export function PeoplePage() {
  const [open, setOpen] = useState<number>();
  const [search, setSearch] = useState("");
  const [most, setMost] = useState(PAGE);
  const found = ward.value.people.filter(({ name, group, skills }) =>
    plainText([name, group, ...skills].join(" ")).includes(plainText(search)),
  );
  const [rows, before] = [found.slice(0, most), ward.value.people.length];

  async function enter(entries: Entry<PersonColumn>[]) {
    // The empty row may have become someone while this waited for its turn.
    const at = (now: Ward, place: number) => rows[place] ?? now.people[before + place - rows.length];
    await enterPeople((now) => entries.map(({ place, ...entry }) => ({ ...entry, person: at(now, place)?.id })));
    const after = ward.peek().people.length;
    if (after > before) setSearch("");
    if (after > before && after <= 10 * PAGE) setMost(Math.max(most, after));
  }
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
