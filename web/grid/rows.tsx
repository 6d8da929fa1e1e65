// biome-ignore-all lint/a11y/useSemanticElements: a table cannot be virtualised with sticky rows and columns.
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid keeps the focus and names its active cell.
import { TriangleAlert } from "lucide-preact";
import type { VNode } from "preact";
import { memo } from "preact/compat";
import { useMemo } from "preact/hooks";
import { classes, count, formatDate, formatNumber, needText } from "../ui/index.ts";
import type { CoverRow as Cover, DayView, Note, Person, PersonView } from "../wasm/planner.js";
import { COLUMNS, type Column } from "./columns.ts";
import { busiest, type ChartFacts, DayChart } from "./DayChart.tsx";
import { coverLabel, isFault, isMarkedOn, slotWords } from "./words.ts";

export interface EntryLook {
  class: string;
  style: Record<string, number | string>;
  text: string;
  detail: string;
}

interface RowProps {
  row: number;
  /** Counts headings too. */
  line: number;
  columns: Column[];
  /** May lie outside the period. */
  today: number;
  /** The days in sight. */
  days: number[];
  dates: DayView[];
  /** The selected days of this row, and the cursor's day if it is here. */
  left?: number;
  right?: number;
  cursor?: number;
}

const dayClasses = (date: DayView | undefined) => classes("cell", (date?.weekend || date?.holiday) && "rest-day");

function cellProps({ row, left = 0, right = -2, cursor, today }: RowProps, day: number, extra: string) {
  const selected = left <= day && day <= right;
  return {
    id: `cell-${row}-${day}`,
    "aria-colindex": day + 2,
    "aria-selected": selected,
    class: classes(extra, cursor === day && "cursor", day >= 0 && day === today && "today"),
  };
}

/** Stands in for the days out of sight. */
const Skipped = ({ days }: { days: number[] }) => <span style={{ flex: `0 0 calc(${days[0] ?? 0} * var(--day))` }} />;

interface FiguresProps {
  dates: DayView[];
  columns: Column[];
  /** Without these two it gives the titles. */
  facts?: PersonView;
  row?: number;
}

function Figures({ dates, columns, facts, row }: FiguresProps) {
  return (
    <div role="presentation" class="figures">
      {columns.map((column, index) => {
        const { name, title, width, text } = COLUMNS[column];
        return (
          <div
            key={column}
            {...{ role: facts ? "gridcell" : "columnheader", "aria-colindex": dates.length + 2 + index }}
            title={facts ? undefined : name}
            data-hours-of={column === "hours" || column === "balance" ? row : undefined}
            class="figure"
            style={{ width: `${width}px` }}
          >
            {facts ? text(facts) : title}
          </div>
        );
      })}
    </div>
  );
}

export const HeadingRow = ({ line, text }: { line: number; text: string }) => (
  <div role="row" aria-rowindex={line + 2} class="grid-row heading">
    <div role="rowheader" aria-colindex={1} class="name">
      <span class="name-text">{text}</span>
    </div>
  </div>
);

export const HeadRow = memo(
  ({
    days,
    dates,
    cursor,
    columns,
    today,
    notes,
    isWeek,
  }: Pick<RowProps, "days" | "dates" | "cursor" | "columns" | "today"> & { notes?: Note[]; isWeek: boolean }) => (
    <div role="row" aria-rowindex={1} class="grid-row">
      <div role="columnheader" aria-colindex={1} class="name">
        Name
      </div>
      <Skipped days={days} />
      {days.map((day) => {
        const view = dates[day];
        if (!view) return null;
        const written = notes?.find(({ date }) => date === view.date)?.text;
        const label = [
          formatDate(view.date, "long"),
          day === today && "today",
          view.holiday && "public holiday",
          written,
        ]
          .filter(Boolean)
          .join(", ");
        const number = Number(view.date.slice(8));
        const note = view.holiday ? "★" : (day === 0 || number === 1 || isWeek) && formatDate(view.date, "month");
        return (
          <div
            key={day}
            role="columnheader"
            aria-colindex={day + 2}
            aria-label={label}
            title={label}
            class={classes(dayClasses(view), cursor === day && "current", day === today && "today", written && "noted")}
            data-date={day}
          >
            <span class="month">{note}</span>
            <span class="weekday">{formatDate(view.date, "weekday").slice(0, 3)}</span>
            <span class="date">{number}</span>
          </div>
        );
      })}
      <Figures dates={dates} columns={columns} />
    </div>
  ),
);

interface PersonRowProps extends RowProps {
  person: Person;
  facts: PersonView;
  /** Cells that differ from this row are marked as changed. */
  compared: string[];
  looks: Map<string, EntryLook>;
  notes?: Note[];
  ringed?: number[];
  typed?: string;
}

export const PersonRow = memo((props: PersonRowProps) => {
  const { row, days, dates, person, facts, compared, looks, ringed, typed, cursor, notes, columns, line } = props;
  const codes = person.roster ?? person.proposal;
  const faults = facts.violations.filter(isFault);

  // Preact skips a cell that it is handed again, so scrolling sideways draws only the new days.
  const drawn = useMemo(
    () => new Map<number, VNode>(),
    [dates, person, facts, compared, looks, ringed, typed, cursor, notes, row, props.today, props.left, props.right],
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
    const note = notes?.find((own) => own.date === date)?.text;
    const marks = [
      code !== was && ["changed", `was ${was || "off"}`],
      !look?.class.includes("absence") && code && person.inCharge?.includes(date) && ["in-charge", "in charge"],
      note && ["noted", `note: ${note}`],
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
      <div
        key={day}
        role="gridcell"
        aria-label={label}
        title={note ?? (look?.text === code ? undefined : code)}
        {...cellProps(props, day, style)}
      >
        {typed && cursor === day ? (
          <span class="entry typing">{typed}</span>
        ) : (
          <span
            class={classes("entry", look?.class)}
            style={look?.style ?? { fontSize: looks.get(was)?.style.fontSize }}
            data-was={code === "" ? looks.get(was)?.text : undefined}
          >
            {look?.text}
            {look?.detail && <small> {look.detail}</small>}
          </span>
        )}
      </div>
    );
  }

  return (
    <div role="row" aria-rowindex={line + 2} class="grid-row">
      <div
        role="rowheader"
        title={[person.name, ...person.skills].join(", ")}
        {...cellProps(props, -1, classes("name", cursor !== undefined && "current"))}
      >
        <span class="name-text">{person.name}</span>
        {person.skills.length > 0 && <span class="skills">{person.skills.join(", ")}</span>}
        {faults.length > 0 && <TriangleAlert size={13} role="img" aria-label={count(faults.length, "broken rule")} />}
      </div>
      <Skipped days={days} />
      {days.map((day) => cachedCell(day))}
      <Figures row={row} dates={dates} columns={columns} facts={facts} />
    </div>
  );
});

export const CoverRow = memo(
  (props: RowProps & { cover: Cover; name: string; look?: EntryLook; isRoomy: boolean; chart?: ChartFacts }) => {
    const { line, days, dates, cover, name, look, columns, isRoomy, chart } = props;
    const [isCounted, most] = [cover.kind === "counted", chart ? busiest(chart, days) : 0];
    const total = (key: "shortage" | "excess") => cover.slots.reduce((sum, slot) => sum + (slot?.[key] ?? 0), 0);
    return (
      <div role="row" aria-rowindex={line + 2} class="grid-row">
        <div role="rowheader" title={name} {...cellProps(props, -1, "name")}>
          {look && (
            <span class={classes("chip", look.class)} style={look.style}>
              {look.text}
            </span>
          )}
          <span class="name-text">{name}</span>
        </div>
        <Skipped days={days} />
        {days.map((day) => {
          const slot = cover.slots[day];
          const plain = dayClasses(dates[day]);
          if (!slot)
            return (
              <div key={day} role="gridcell" aria-label="Up to another period" {...cellProps(props, day, plain)} />
            );
          if (chart)
            return (
              <div
                key={day}
                role="gridcell"
                aria-label={`${slot.shortage} short`}
                data-date={day}
                {...cellProps(props, day, plain)}
              >
                <DayChart facts={chart} day={day} most={most} />
              </div>
            );
          const isMixed = slot.lacking.length + slot.crowding.length > 0;
          const state =
            slot.shortage > 0 && !isCounted ? "short" : isMixed ? "lacking" : slot.excess > 0 && !isCounted && "over";
          const [words, [have, limit]] = [slotWords(slot), coverLabel(slot, isCounted)];
          return (
            <div
              key={day}
              role="gridcell"
              aria-label={words}
              title={words}
              {...cellProps(
                props,
                day,
                classes(plain, state, !state && !isCounted && slot.have < (slot.need.preferred ?? 0) && "wanting"),
              )}
            >
              {isRoomy ? (
                <span class="have">
                  {isCounted ? have : `${have} of ${needText(slot.need)}`}
                  {isMixed && " !"} {slot.points !== undefined && <small>· {formatNumber(slot.points)} pt</small>}
                </span>
              ) : (
                <span class="have">
                  <span>{have}</span>
                  <span>{limit}</span>
                </span>
              )}
            </div>
          );
        })}
        {columns.length > 0 && (
          <div role="gridcell" aria-colindex={dates.length + 2} aria-colspan={columns.length} class="figures figure">
            {!isCounted &&
              !chart &&
              `${total("shortage")} short${columns.length > 2 ? ` · ${total("excess")} over` : ""}`}
          </div>
        )}
      </div>
    );
  },
);
