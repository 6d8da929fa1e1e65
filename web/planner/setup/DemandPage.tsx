import { ChevronsRight, Plus, X } from "lucide-preact";
import { useState } from "preact/hooks";
import {
  Button,
  Checkbox,
  CheckList,
  formatDate,
  IconButton,
  LongList,
  Section,
  Segmented,
  Select,
  ShiftChip,
  TextField,
} from "../../ui/index.ts";
import type { DemandColumn, DemandRow, During } from "../../wasm/planner.js";
import { change, ward } from "../store.ts";
import { FromSheet, NOBODY, required, shiftOptions, singleShifts, TimesField, WEEKDAYS } from "./common.tsx";
import { DraftDialog } from "./DraftDialog.tsx";
import { demandRows, type ShownRow, writeNeed } from "./demandRows.ts";
import { EditTable } from "./EditTable.tsx";
import type { Entry, TableColumn } from "./pasting.ts";

const COLUMNS: TableColumn<ShownRow, DemandColumn>[] = [
  ...WEEKDAYS.map(([every, title], index) => ({
    key: { every },
    title,
    headings: new RegExp(`^${every}`, "i"),
    read: (row: ShownRow) => writeNeed(row, row.demand.weekly[index] ?? NOBODY),
  })),
  {
    key: "holidays",
    title: "Holidays",
    headings: /holiday/i,
    placeholder: "same",
    read: (row) => (row.demand.holiday ? writeNeed(row, row.demand.holiday) || "0+" : ""),
  },
];

/** An empty text puts the day back on the weekly pattern. */
export const setNeedOn = (label: string, row: DemandRow, on: string, text: string) =>
  change(label, { enterDemand: [{ row, cells: [[{ on }, text]], line: undefined }] });

export function DemandPage() {
  const [rows, [isAdding, setAdding]] = [demandRows(ward.value), useState(false)];
  if (rows.length === 0) return <p class="card empty">Add shifts first. Then say here how many people each needs.</p>;
  const isCalled = (text: string) => (row: ShownRow) =>
    text !== "" &&
    Number.isNaN(Number(text)) &&
    [row.code, row.name].some((own) => own?.toLowerCase().replace("–", "-") === text.toLowerCase().replace("–", "-"));
  const enter = (entries: Entry<DemandColumn>[]) =>
    change("Change the demand", {
      enterDemand: entries.flatMap(({ place, ...entry }) => (rows[place] ? { ...entry, row: rows[place].row } : [])),
    });
  return (
    <>
      <div class="card">
        <Section
          title="Every week"
          action={<FromSheet kind="demand" />}
          hint="How many people are needed: 4, a range such as 3-5, or 3-4-5 where you need 3 and would like 4. You can paste a block from Excel."
        >
          <EditTable
            label="Demand"
            rows={rows}
            columns={COLUMNS}
            nameOf={({ name }) => name}
            find={(text) => rows.findIndex(isCalled(text))}
            lead={({ code, name }) => (
              <span class="with-unit">
                {code && <ShiftChip shifts={ward.value.shifts} code={code} />} {name}
              </span>
            )}
            tail={(row) => (
              <span class="with-unit">
                <IconButton
                  icon={ChevronsRight}
                  label={`Copy Monday's ${row.name} to the whole week`}
                  onClick={() => change("Change the demand", { repeatMonday: row.row })}
                />
                {!row.code && (
                  <IconButton
                    icon={X}
                    label={`Remove ${row.name}`}
                    onClick={() => change("Remove a demand", { removeDemand: row.row })}
                  />
                )}
              </span>
            )}
            onChange={enter}
          />
          <div class="row">
            <Button size="small" icon={Plus} onClick={() => setAdding(true)}>
              Times of day, several shifts or a skill
            </Button>
          </div>
          {ward.value.shifts.some(({ mix }) => mix.length > 1) && (
            <Checkbox
              label="Someone with two of the skills that a shift needs stands for only one"
              value={ward.value.skillsCountOnce ?? false}
              onChange={(skillsCountOnce) => change("Change the demand", { set: { skillsCountOnce } })}
            />
          )}
        </Section>
      </div>
      <div class="card">
        <Exceptions rows={rows} />
      </div>
      {isAdding && <NewRow onClose={() => setAdding(false)} />}
    </>
  );
}

function NewRow({ onClose }: { onClose(): void }) {
  const byTime = { times: { start: "07:00", end: "11:00" } };
  const [[during, setDuring], [skill, setSkill]] = [useState<During>(byTime), useState("")];
  const add = () => change("Add a demand", { addDemand: { during, skill } });
  return (
    <DraftDialog title="Add a row to the demand" isChanged={false} saveLabel="Add" onSave={add} onClose={onClose}>
      <Segmented
        label="People are needed"
        options={[
          [true, "At times of the day"],
          [false, "On shifts"],
        ]}
        value={"times" in during}
        onChange={(isByTime) => setDuring(isByTime ? byTime : { codes: [] })}
      />
      {"times" in during ? (
        <>
          <TimesField value={during.times} onChange={(times) => setDuring({ times })} />
          <p class="hint">
            Whichever shifts overlap these times count. A shift whose own row is all 0 is then used as needed.
          </p>
        </>
      ) : (
        <CheckList
          label="On any of"
          options={shiftOptions(singleShifts(ward.value))}
          value={during.codes}
          onChange={(codes) => setDuring({ codes })}
        />
      )}
      <TextField label="With the skill" hint="Empty: everyone counts." live value={skill} onChange={setSkill} />
    </DraftDialog>
  );
}

function Exceptions({ rows }: { rows: ShownRow[] }) {
  const [date, setDate] = useState(ward.value.start);
  const [[place, setPlace], [text, setText]] = [useState(0), useState("")];
  const all = rows.flatMap((row) => row.demand.exceptions.map((day) => ({ ...day, row })));
  async function add() {
    if (!text.trim()) throw new Error("Say how many people are needed that day.");
    const row = rows[place]?.row;
    if (row) await setNeedOn("Add an exception", row, required(date, "a date"), text);
  }
  return (
    <Section
      title="Exceptions"
      hint="Single days that differ from the week. You can also click a shift's cover on the roster."
    >
      <div class="row bottom">
        <TextField label="Date" type="date" value={date} onChange={setDate} />
        <Select
          label="Shift"
          options={rows.map(({ name }, place) => [place, name] as const)}
          value={place}
          onChange={setPlace}
        />
        <TextField label="People needed" live value={text} onChange={setText} />
        <Button onClick={add}>Add exception</Button>
      </div>
      <LongList items={all.sort((a, b) => a.date.localeCompare(b.date))}>
        {({ date, row, need }) => {
          const name = `${formatDate(date)} ${row.name}`;
          return (
            <div class="row">
              <span class="grow">
                {name}: <strong>{writeNeed(row, need) || "any"}</strong>
              </span>
              <IconButton
                icon={X}
                label={`Remove the exception for ${name}`}
                onClick={() => setNeedOn("Remove an exception", row.row, date, "")}
              />
            </div>
          );
        }}
      </LongList>
    </Section>
  );
}
