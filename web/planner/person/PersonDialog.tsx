import { Printer, Trash2 } from "lucide-preact";
import { useState } from "preact/hooks";
import {
  Account,
  ask,
  Button,
  CheckList,
  Dialog,
  Disclosure,
  NumberField,
  Segmented,
  TextField,
} from "../../ui/index.ts";
import { useAnswer } from "../../ui/useAnswer.ts";
import type { Detail, Person } from "../../wasm/planner.js";
import { core } from "../../worker/planner.ts";
import { ViolationList } from "../Checks.tsx";
import { printPerson } from "../roster/print.tsx";
import { distinct, enterPeople, shiftOptions, workShifts } from "../setup/common.tsx";
import { change, view, ward } from "../store.ts";
import { ContractFields } from "./Contract.tsx";
import { History } from "./History.tsx";
import { LeaveList } from "./Leave.tsx";
import { Wishes } from "./Wishes.tsx";

export interface PersonProps {
  person: Person;
  update(detail: Detail): Promise<unknown>;
}

const TABS = [
  ["details", "Details"],
  ["hours", "Hours"],
  ["leave", "Leave"],
  ["wishes", "Wishes"],
  ["history", "History"],
] as const;
export type PersonTab = (typeof TABS)[number][0];

/** Each field is stored as soon as it is left. */
export function PersonDialog({ id, first, onClose }: { id: number; first?: PersonTab; onClose(): void }) {
  const [tab, setTab] = useState(first ?? "details");
  const index = ward.value.people.findIndex((person) => person.id === id);
  const [person, facts] = [ward.value.people[index], view.value.people[index]];
  if (!person || !facts) return null;
  const { name } = person;
  const update = (detail: Detail) => change(`Change ${name}`, { setDetail: { person: id, detail } });
  async function remove() {
    if (!(await ask(`Remove ${name}?`, "Their shifts, wishes and own rules go too. You can undo this.", "Remove")))
      return;
    await change(`Remove ${name}`, { removePerson: id });
    onClose();
  }
  const actions = (
    <>
      <Button kind="danger" icon={Trash2} class="at-start" onClick={remove}>
        Remove
      </Button>
      <Button icon={Printer} onClick={() => printPerson(index)}>
        Print
      </Button>
      <Button kind="primary" onClick={onClose}>
        Done
      </Button>
    </>
  );
  return (
    <Dialog title={name || "No name"} onClose={onClose} actions={actions}>
      {ward.value.round.step !== "setUp" && facts.violations.length > 0 && (
        <div class="card rows">
          <ViolationList violations={facts.violations} />
        </div>
      )}
      <Segmented label="Part" hideLabel options={TABS} value={tab} onChange={setTab} />
      {tab === "details" && <Details person={person} update={update} />}
      {tab === "hours" && <Hours id={id} />}
      {tab === "leave" && <LeaveList person={person} />}
      {tab === "wishes" && <Wishes person={person} update={update} pastRation={facts.wishesPastRation} />}
      {tab === "history" && <History person={person} update={update} />}
    </Dialog>
  );
}

function Hours({ id }: { id: number }) {
  const team = ward.value;
  const { value } = useAnswer(() => core.hoursAccount(team, id), [team, id]);
  return value ? <Account account={value} /> : null;
}

function Details({ person, update }: PersonProps) {
  const shifts = workShifts(ward.value);
  const skills = distinct(shifts.flatMap((shift) => [...shift.skills, ...shift.mix.map((mix) => mix.skill)]));
  const rename = (name: string) => enterPeople(() => [{ person: person.id, cells: [["name", name]], line: undefined }]);
  return (
    <>
      <TextField label="Name" value={person.name} onChange={rename} />
      <div class="columns">
        <TextField label="Group" value={person.group ?? ""} onChange={(group) => update({ group })} />
        <NumberField
          label="Seniority"
          unit="years"
          max={1000}
          value={person.seniority}
          onChange={(seniority) => update({ seniority })}
        />
      </div>
      <TextField
        label="Skills"
        hint={`Separate them with commas.${skills.length > 0 ? ` The shifts ask for: ${skills.join(", ")}.` : ""}`}
        value={person.skills.join(", ")}
        onChange={(skills) => update({ skills })}
      />
      <CheckList
        label="May work"
        options={shiftOptions(shifts)}
        value={person.allowed ?? shifts.map((shift) => shift.code)}
        onChange={(codes) => update({ allowed: codes.length === shifts.length ? undefined : codes })}
      />
      <ContractFields person={person} update={update} />
      <Disclosure title="Preferences for open shifts" open={Boolean(person.unit ?? person.occupation)}>
        <div class="columns">
          <TextField label="Unit" value={person.unit ?? ""} onChange={(unit) => update({ unit })} />
          <TextField
            label="Occupation"
            value={person.occupation ?? ""}
            onChange={(text) => update({ occupation: text })}
          />
        </div>
      </Disclosure>
    </>
  );
}
