// biome-ignore-all lint/a11y/useSemanticElements: a table cannot be virtualised with sticky rows and columns.
import "./grid.css";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { classes, daysBetween, shiftLooks, timesText, today } from "../ui/index.ts";
import type { Person, RosterView, Ward } from "../wasm/planner.js";
import type { Column } from "./columns.ts";
import { fittedCodes } from "./labels.ts";
import { CoverRow, type EntryLook, HeadingRow, HeadRow, PersonRow } from "./rows.tsx";
import { at, bounds, highlight, type Place, selection } from "./selection.ts";
import { useEditing } from "./useEditing.ts";
import { useLayout } from "./useLayout.ts";
import { coverName } from "./words.ts";

const ROOM_FOR_TIMES = 92;

export interface CellEdit {
  /** An index into the ward's people. */
  person: number;
  day: number;
  code: string;
}

export interface GridProps {
  ward: Ward;
  view: RosterView;
  /** In a preview, the people as they stand. Changes are marked against them. */
  before?: Person[];
  /** By the row that they stand above. */
  headings: Map<number, string>;
  columns: Column[];
  isWeek: boolean;
  ringed: Place[];
  onEdit(edits: CellEdit[]): void;
  onPin(cells: { person: number; day: number }[]): void;
  /** Enter on any cell, or a click on a name, a date, a slot or someone's hours. */
  onOpen(place: Place, part?: "hours" | "note"): void;
}

function placeOf(event: Event): Place | undefined {
  const [, row, day] = /^cell-(\d+)-(-?\d+)$/.exec((event.target as Element).closest("[id^=cell-]")?.id ?? "") ?? [];
  return row && day ? { row: Number(row), day: Number(day) } : undefined;
}

/** The roster: people down, days across, cover below. Only the cells in sight are in the page. */
export function Grid(props: GridProps) {
  const { ward, view, before, columns, isWeek, ringed, onOpen } = props;
  const scroller = useRef<HTMLDivElement>(null);
  const layout = useLayout(scroller, props);
  const editing = useEditing(props, () => document.activeElement === scroller.current, layout.pageRows);
  const looks = useMemo(() => {
    const [colours, labels] = [shiftLooks(ward.shifts), fittedCodes(ward.shifts, layout.dayWidth)];
    return new Map(
      ward.shifts.map((shift): [string, EntryLook] => {
        const [colour, label] = [colours.get(shift.code), labels.get(shift.code)];
        const detail = layout.dayWidth >= ROOM_FOR_TIMES ? timesText(shift) || shift.name : "";
        return [
          shift.code,
          {
            class: colour?.class ?? "",
            text: label?.text ?? "",
            detail,
            style: { ...colour?.style, fontSize: `${label?.size}px` },
          },
        ];
      }),
    );
  }, [ward.shifts, layout.dayWidth]);
  const notes = useMemo(() => Map.groupBy(ward.notes ?? [], (note) => note.person), [ward.notes]);
  const todaysDay = daysBetween(ward.start, today());
  const rowCount = ward.people.length + view.cover.length;
  const selected = selection.value;
  const { cursor, corner } = selected;
  const range = bounds(selected);

  useLayoutEffect(() => {
    if (range.bottom >= rowCount || range.right >= ward.days)
      selection.value = at({ row: 0, day: Math.min(cursor.day, ward.days - 1) });
  }, [range.bottom, range.right, rowCount, ward.days]);
  useLayoutEffect(() => layout.reveal(corner), [corner, isWeek, layout.dayWidth]);
  useLayoutEffect(() => ringed[0] && layout.reveal(ringed[0]), [ringed]);

  function onMouseDown(event: MouseEvent) {
    const place = placeOf(event);
    if (!place || event.button !== 0) return;
    editing.finishTyping();
    highlight.value = [];
    selection.value = event.shiftKey ? { cursor, corner: place } : at(place);
  }
  function onMouseMove(event: MouseEvent) {
    const place = event.buttons === 1 && document.activeElement === scroller.current && placeOf(event);
    if (!place || place.row >= ward.people.length || (place.row === corner.row && place.day === corner.day)) return;
    selection.value = { cursor: selection.peek().cursor, corner: place };
  }
  function onClick(event: MouseEvent) {
    const { hoursOf, date } =
      (event.target as Element).closest<HTMLElement>("[data-hours-of], [data-date]")?.dataset ?? {};
    if (date) return onOpen({ row: -1, day: Number(date) });
    if (hoursOf) return onOpen({ row: Number(hoursOf), day: -1 }, "hours");
    const place = placeOf(event);
    if (place && !event.shiftKey && (place.day < 0 || place.row >= ward.people.length)) onOpen(place);
  }

  const rowProps = (row: number, line: number) => ({
    row,
    line,
    columns,
    today: todaysDay,
    days: layout.days,
    dates: view.days,
    left: range.top <= row && row <= range.bottom ? range.left : undefined,
    right: range.top <= row && row <= range.bottom ? range.right : undefined,
    cursor: cursor.row === row ? cursor.day : undefined,
  });
  function personRow(row: number | string, place: number) {
    const line = layout.firstLine + place;
    if (typeof row === "string") return <HeadingRow key={`above ${line}`} line={line} text={row} />;
    const [person, facts, earlier] = [ward.people[row], view.people[row], before?.[row]];
    if (!person || !facts) return null;
    const own = ringed.filter((place) => place.row === row).map((place) => place.day);
    const hasProposed = facts.kept !== undefined;
    return (
      <PersonRow
        key={row}
        {...rowProps(row, line)}
        notes={notes.get(person.id)}
        person={person}
        facts={facts}
        compared={
          earlier
            ? (earlier.roster ?? earlier.proposal)
            : (ward.round.step === "publish" && person.told) || (!hasProposed && person.roster) || person.proposal
        }
        looks={looks}
        ringed={own.length > 0 ? own : undefined}
        typed={cursor.row === row ? editing.typed : undefined}
      />
    );
  }
  const isCursorDrawn =
    (cursor.day < 0 || layout.days.includes(cursor.day)) &&
    (layout.lines.includes(cursor.row) || (cursor.row >= ward.people.length && cursor.row < rowCount));

  return (
    <div
      ref={scroller}
      role="grid"
      aria-label={before ? "Roster, preview" : "Roster"}
      aria-rowcount={layout.lineCount + view.cover.length + 1}
      aria-colcount={ward.days + 1 + columns.length}
      aria-multiselectable="true"
      aria-activedescendant={isCursorDrawn ? `cell-${cursor.row}-${cursor.day}` : undefined}
      tabIndex={0}
      class={classes(
        "grid",
        layout.isNarrow && "narrow",
        layout.isStacked && "stacked",
        view.isEarly && "early",
        layout.dayWidth < 27 && "tight",
      )}
      style={layout.style}
      onScroll={layout.onScroll}
      onKeyDown={editing.onKeyDown}
      onBlur={editing.finishTyping}
      onMouseDown={onMouseDown}
      onMouseMove={onMouseMove}
      onClick={onClick}
    >
      <div role="rowgroup" class="grid-head">
        <HeadRow
          days={layout.days}
          dates={view.days}
          cursor={cursor.day}
          columns={columns}
          today={todaysDay}
          notes={notes.get(undefined)}
          isWeek={isWeek}
        />
      </div>
      <div role="rowgroup" class="grid-body" style={layout.bodyStyle}>
        {layout.lines.map(personRow)}
      </div>
      <div role="rowgroup" class={classes("grid-cover", layout.coverSticks && "sticks")}>
        {view.cover.map((cover, index) => (
          <CoverRow
            key={`${index} ${cover.code}`}
            {...rowProps(ward.people.length + index, layout.lineCount + index)}
            cover={cover}
            name={coverName(ward.shifts, cover)}
            look={cover.label ? undefined : looks.get(cover.code)}
            chart={cover.kind === "hours" ? { shifts: ward.shifts, cover: view.cover } : undefined}
            isRoomy={layout.dayWidth >= ROOM_FOR_TIMES}
          />
        ))}
      </div>
    </div>
  );
}
