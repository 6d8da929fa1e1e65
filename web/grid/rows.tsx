// biome-ignore-all lint/a11y/useSemanticElements: a table cannot be virtualised with sticky rows and columns.
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid keeps the focus and names its active cell.
import { TriangleAlert } from "lucide-preact";
import type { VNode } from "preact";
import { memo } from "preact/compat";
import { useMemo } from "preact/hooks";
import { classes, count, formatDate, formatNumber, formatPercent, formatScore, type ShiftLook } from "../ui/index.ts";
import type { DayView, Person, PersonView, ShiftCover } from "../wasm/planner.js";
import { coverLabel, isFault, isMarkedOn, slotWords } from "./words.ts";

interface RowProps {
  row: number;
  /** The days in sight. */
  days: number[];
  dates: DayView[];
  /** The selected days of this row, and the cursor's day if it is here. */
  left?: number;
  right?: number;
  cursor?: number;
}

const dayClasses = (date: DayView | undefined) => classes("cell", (date?.weekend || date?.holiday) && "rest-day");

function cellProps({ row, left = 0, right = -2, cursor }: RowProps, day: number, extra: string) {
  const selected = left <= day && day <= right;
  return {
    id: `cell-${row}-${day}`,
    "aria-colindex": day + 2,
    "aria-selected": selected,
    class: classes(extra, cursor === day && "cursor"),
  };
}

/** Stands in for the days out of sight. */
const Skipped = ({ days }: { days: number[] }) => <span style={{ flex: `0 0 calc(${days[0] ?? 0} * var(--day))` }} />;

interface FiguresProps {
  role: "gridcell" | "columnheader";
  dates: DayView[];
  values: string[];
  /** The person's row, whose hours can be opened. */
  row?: number;
}

function Figures({ role, dates, values, row }: FiguresProps) {
  return values.map((value, index) => (
    <div
      key={index}
      {...{ role, "aria-colindex": dates.length + 2 + index }}
      data-hours-of={index === 0 ? row : undefined}
      class={`figure figure-${index}`}
    >
      {value}
    </div>
  ));
}

export const HeadRow = memo(({ days, dates, cursor }: Pick<RowProps, "days" | "dates" | "cursor">) => (
  <div role="row" aria-rowindex={1} class="grid-row">
    <div role="columnheader" aria-colindex={1} class="name">
      Name
    </div>
    <Skipped days={days} />
    {days.map((day) => {
      const view = dates[day];
      if (!view) return null;
      const label = formatDate(view.date, "long") + (view.holiday ? ", public holiday" : "");
      const number = Number(view.date.slice(8));
      const note = view.holiday ? "★" : (day === 0 || number === 1) && formatDate(view.date, "month");
      return (
        <div
          key={day}
          role="columnheader"
          aria-colindex={day + 2}
          aria-label={label}
          title={label}
          class={classes(dayClasses(view), cursor === day && "current")}
        >
          <span class="month">{note}</span>
          <span class="weekday">{formatDate(view.date, "weekday").slice(0, 3)}</span>
          <span class="date">{number}</span>
        </div>
      );
    })}
    <Figures role="columnheader" dates={dates} values={["Hours", "Score", "Kept"]} />
  </div>
));

interface PersonRowProps extends RowProps {
  person: Person;
  facts: PersonView;
  /** Cells that differ from this row are marked as changed. */
  compared: string[];
  looks: Map<string, ShiftLook>;
  ringed?: number[];
  typed?: string;
}

export const PersonRow = memo((props: PersonRowProps) => {
  const { row, days, dates, person, facts, compared, looks, ringed, typed, cursor } = props;
  const codes = person.roster ?? person.proposal;
  const faults = facts.violations.filter(isFault);
  const hours = [facts.minutes, facts.due].flatMap((minutes) =>
    minutes === undefined ? [] : formatNumber(minutes / 60, 0),
  );

  // Preact skips a cell that it is handed again, so scrolling sideways draws only the new days.
  const drawn = useMemo(
    () => new Map<number, VNode>(),
    [dates, person, facts, compared, looks, ringed, typed, cursor, props.left, props.right],
  );
  function cachedCell(day: number) {
    if (!drawn.has(day)) drawn.set(day, dayCell(day));
    return drawn.get(day);
  }

  function dayCell(day: number) {
    const [code = "", was = "", date = ""] = [codes[day], compared[day], dates[day]?.date];
    const look = looks.get(code);
    const broken = facts.violations.filter((violation) => !violation.approved && isMarkedOn(violation, date));
    const wish = facts.wishes.find((mark) => mark.day === day);
    const marks = [
      code !== was && ["changed", `was ${was || "off"}`],
      person.pins.includes(date) && ["pinned", "pinned"],
      broken.length > 0 && (broken.some(isFault) ? ["fault", "breaks a rule"] : ["soft", "breaks a preference"]),
      wish && (wish.granted ? ["wish", "wish granted"] : ["wish denied", "wish not granted"]),
      person.leave?.some(({ first, last, between }) => between && first <= date && date <= last) && [
        "half",
        "half a day of leave",
      ],
      (day < facts.employed[0] || day >= facts.employed[1]) && ["outside", "not employed"],
    ].filter((mark) => Array.isArray(mark));
    const style = classes(dayClasses(dates[day]), ringed?.includes(day) && "ringed", ...marks.map((mark) => mark[0]));
    const label = [code || "off", ...marks.map((mark) => mark[1])].join(", ");
    return (
      <div key={day} role="gridcell" aria-label={label} {...cellProps(props, day, style)}>
        {typed && cursor === day ? (
          <span class="entry typing">{typed}</span>
        ) : (
          <span
            class={classes("entry", look?.class, (code || was).length > 4 && "long")}
            style={look?.style}
            data-was={code === "" && was ? was : undefined}
          >
            {code}
          </span>
        )}
      </div>
    );
  }

  return (
    <div role="row" aria-rowindex={row + 2} class="grid-row">
      <div
        role="rowheader"
        title={person.name}
        {...cellProps(props, -1, classes("name", cursor !== undefined && "current"))}
      >
        <span class="name-text">{person.name}</span>
        {faults.length > 0 && <TriangleAlert size={13} role="img" aria-label={count(faults.length, "broken rule")} />}
      </div>
      <Skipped days={days} />
      {days.map((day) => cachedCell(day))}
      <Figures
        role="gridcell"
        row={row}
        dates={dates}
        values={[hours.join("/"), formatScore(facts.score), formatPercent(facts.kept)]}
      />
    </div>
  );
});

export const CoverRow = memo((props: RowProps & { cover: ShiftCover; name: string; look?: ShiftLook }) => {
  const { row, days, dates, cover, name, look } = props;
  const total = (key: "shortage" | "excess") => cover.slots.reduce((sum, slot) => sum + slot[key], 0);
  return (
    <div role="row" aria-rowindex={row + 2} class="grid-row">
      <div role="rowheader" title={name} {...cellProps(props, -1, "name")}>
        <span class={classes("chip", look?.class)} style={look?.style}>
          {cover.code}
        </span>
        <span class="name-text">{name}</span>
      </div>
      <Skipped days={days} />
      {days.map((day) => {
        const slot = cover.slots[day];
        if (!slot) return null;
        const state = slot.shortage > 0 ? "short" : slot.lacking.length > 0 ? "lacking" : slot.excess > 0 && "over";
        const words = slotWords(slot);
        return (
          <div
            key={day}
            role="gridcell"
            aria-label={words}
            title={words}
            {...cellProps(props, day, classes(dayClasses(dates[day]), state))}
          >
            <span class="have">{coverLabel(slot)}</span>
            <span class="points">{formatNumber(slot.points)}p</span>
          </div>
        );
      })}
      <div role="gridcell" aria-colindex={dates.length + 2} aria-colspan={3} class="figure figure-all">
        {total("shortage")} short · {total("excess")} over
      </div>
    </div>
  );
});
