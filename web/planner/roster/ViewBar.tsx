import { ChevronLeft, ChevronRight, ListFilter, PanelRightClose, PanelRightOpen, Printer } from "lucide-preact";
import { useState } from "preact/hooks";
import { COLUMNS, type Column } from "../../grid/columns.ts";
import { at, selection } from "../../grid/selection.ts";
import {
  addDays,
  Button,
  CheckList,
  Dialog,
  daysBetween,
  IconButton,
  Menu,
  MenuItem,
  Segmented,
  Select,
  TextField,
  today,
} from "../../ui/index.ts";
import { ExportMenu } from "../export/index.tsx";
import { preview } from "../preview.ts";
import { periodsOf } from "../reading.ts";
import { distinct } from "../setup/common.tsx";
import { openPeriod, team, ward } from "../store.ts";
import { type Arrangement, arrange, arrangement, cursorDay, cursorPerson, only, order, search } from "./arrangement.ts";
import { printPerson, printShown } from "./print.tsx";

const bind = <Key extends keyof Arrangement>(key: Key) => ({
  value: arrangement.value[key],
  onChange: (value: Arrangement[Key]) => arrange({ [key]: value }),
});

const periodOf = (date: string) =>
  periodsOf(team.value).find(({ start, days }) => start <= date && date < addDays(start, days));

/** Also in another period. Past the first or the last, it goes as far as it can. */
async function goToDate(date: string) {
  const period = periodOf(date);
  if (period && period !== ward.peek()) await openPeriod(date).then(() => new Promise(requestAnimationFrame));
  const { start, days } = ward.peek();
  selection.value = at({
    row: selection.peek().cursor.row,
    day: Math.max(0, Math.min(daysBetween(start, date), days - 1)),
  });
}

/** What is looked at, and where it goes. */
export function ViewBar() {
  const [{ span, isFolded }, [isOpen, setOpen]] = [arrangement.value, useState(false)];
  const [shown, all] = [order.value.places.length, ward.value.people.length];
  const step = (way: number) => goToDate(addDays(ward.peek().start, cursorDay() + way * (span === "week" ? 7 : 1)));
  return (
    <div class="toolbar">
      <Segmented
        label="Show"
        hideLabel
        options={[
          ["month", "Period"],
          ["week", "Week"],
          ["day", "Day"],
        ]}
        {...bind("span")}
      />
      {span !== "month" && <IconButton icon={ChevronLeft} label={`The ${span} before`} onClick={() => step(-1)} />}
      {span !== "month" && <IconButton icon={ChevronRight} label={`The ${span} after`} onClick={() => step(1)} />}
      {periodOf(today()) && (
        <Button kind="quiet" onClick={() => goToDate(today())}>
          Today
        </Button>
      )}
      <div class="grow">
        <TextField
          label="Find people"
          hideLabel
          live
          type="search"
          placeholder="Find people"
          value={search.value}
          onChange={(text) => {
            search.value = text;
          }}
        />
        <Button kind="quiet" icon={ListFilter} onClick={() => setOpen(true)}>
          {shown < all ? `${shown} of ${all}` : "Arrange"}
        </Button>
      </div>
      <ExportMenu />
      <Menu
        kind="quiet"
        icon={Printer}
        label={<span class="roomy-only">Print</span>}
        disabled={preview.value !== undefined}
      >
        <MenuItem onClick={printShown}>
          {span !== "month" ? `This ${span}` : shown < all ? "The people shown" : "The whole team"}
        </MenuItem>
        <PrintSelected />
      </Menu>
      <IconButton
        icon={isFolded ? PanelRightOpen : PanelRightClose}
        label={isFolded ? "Show the panel" : "Hide the panel"}
        onClick={() => arrange({ isFolded: !isFolded })}
      />
      {isOpen && <ArrangeDialog onClose={() => setOpen(false)} />}
    </div>
  );
}

function PrintSelected() {
  const place = cursorPerson() ?? -1;
  const person = ward.value.people[place];
  return person ? <MenuItem onClick={() => printPerson(place)}>Only {person.name}</MenuItem> : null;
}

function ArrangeDialog({ onClose }: { onClose(): void }) {
  const { people } = ward.value;
  return (
    <Dialog
      title="Arrange the roster"
      onClose={onClose}
      actions={
        <Button kind="primary" onClick={onClose}>
          Done
        </Button>
      }
    >
      <Select<typeof only.value>
        label="Who is shown"
        options={[
          [undefined, "Everyone"],
          ...distinct(people.map(({ group }) => group)).map((group) => [{ group }, `Group ${group}`] as const),
          ...distinct(people.flatMap(({ skills }) => skills)).map(
            (skill) => [{ skill }, `With the skill ${skill}`] as const,
          ),
        ]}
        value={only.value}
        onChange={(wanted) => {
          only.value = wanted;
        }}
      />
      <div class="columns">
        <Select
          label="Grouped by"
          options={[
            ["none", "Nothing"],
            ["group", "Group"],
            ["skill", "First skill"],
          ]}
          {...bind("group")}
        />
        <Select
          label="In order of"
          options={[
            ["list", "The staff list"],
            ["name", "Name"],
            ["minutes", "Most hours"],
            ["balance", "Highest balance"],
            ["nights", "Most nights"],
            ["weekends", "Most weekends"],
            ["score", "Highest score"],
          ]}
          {...bind("sort")}
        />
      </div>
      <CheckList
        label="Columns"
        hint="Printed too, except the score and what is kept."
        options={Object.entries(COLUMNS).map(([key, { name }]) => [key as Column, name] as const)}
        {...bind("columns")}
      />
    </Dialog>
  );
}
