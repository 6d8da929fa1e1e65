import { Plus } from "lucide-preact";
import { useState } from "preact/hooks";
import { Button, Field, formatHours, IN_HOURS, OptionalNumberField, TextField } from "../../ui/index.ts";
import type { Person } from "../../wasm/planner.js";
import { weeklyNow } from "../person/Contract.tsx";
import { PersonDialog } from "../person/PersonDialog.tsx";
import { ward } from "../store.ts";
import { edit, FromSheet, required } from "./common.tsx";
import { DraftDialog } from "./DraftDialog.tsx";

const PAGE = 100;
const COLUMNS: [string, (person: Person) => string | number][] = [
  [
    "Contract",
    ({ contract }) => (!contract ? "" : weeklyNow(contract) ? `${formatHours(weeklyNow(contract))} a week` : "On call"),
  ],
  ["Shifts", ({ allowed }) => (allowed ? allowed.join(", ") || "None" : "All")],
  ["Skills", ({ skills }) => skills.join(", ")],
  ["Group", ({ group }) => group ?? ""],
  ["Seniority", ({ seniority }) => seniority || ""],
  ["Wishes", ({ wishes }) => wishes.length || ""],
];

export function PeoplePage() {
  const { people } = ward.value;
  const [open, setOpen] = useState<number | "new">();
  const [search, setSearch] = useState("");
  const [shown, setShown] = useState(PAGE);
  const found = people.filter(({ name, group, skills }) =>
    [name, group, ...skills].join(" ").toLowerCase().includes(search.toLowerCase()),
  );
  const close = () => setOpen(undefined);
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
          <Button icon={Plus} onClick={() => setOpen("new")}>
            Add people
          </Button>
        </div>
      </div>
      {found.length === 0 ? (
        <p class="card empty">
          {people.length === 0 ? "Nobody yet. Type or paste a list of names with Add people." : "Nobody matches."}
        </p>
      ) : (
        <div class="card rows scroll">
          <table class="table people">
            <thead>
              <tr>
                {["Name", ...COLUMNS.map(([title]) => title)].map((title) => (
                  <th key={title} scope="col">
                    {title}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {found.slice(0, shown).map((person) => (
                <tr key={person.id}>
                  <th scope="row">
                    <button type="button" class="list-button" onClick={() => setOpen(person.id)}>
                      <strong>{person.name || "No name"}</strong>
                    </button>
                  </th>
                  {COLUMNS.map(([title, value]) => (
                    <td key={title}>{value(person)}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
      {found.length > shown && (
        <Button onClick={() => setShown(shown + 2 * PAGE)}>Show more of the {found.length}</Button>
      )}
      {open === "new" ? (
        <AddPeople onClose={close} />
      ) : (
        open !== undefined && <PersonDialog id={open} onClose={close} />
      )}
    </>
  );
}

function AddPeople({ onClose }: { onClose(): void }) {
  const [names, setNames] = useState("");
  const [weekly, setWeekly] = useState<number>();
  const add = () =>
    edit("Add people", { addPeople: { names: required(names, "at least one name").split("\n"), weekly } });
  return (
    <DraftDialog title="Add people" saveLabel="Add" isChanged={names !== ""} onSave={add} onClose={onClose}>
      <Field label="Names" hint="One on each line. You can paste a column from Excel.">
        {(control) => (
          <textarea
            {...control}
            class="input"
            rows={8}
            autofocus
            value={names}
            onInput={(event) => setNames(event.currentTarget.value)}
          />
        )}
      </Field>
      <OptionalNumberField
        label="Contract hours a week"
        {...IN_HOURS}
        max={168}
        hint="You can change it for each person afterwards."
        value={weekly}
        onChange={setWeekly}
      />
    </DraftDialog>
  );
}
