// biome-ignore-all lint/a11y/useSemanticElements: a table cannot be virtualised with sticky rows and columns.
import "./grid.css";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { classes, shiftLooks, shiftName } from "../ui/index.ts";
import type { RosterView, Ward } from "../wasm/planner.js";
import { CoverRow, HeadRow, PersonRow } from "./rows.tsx";
import { at, bounds, highlight, type Place, selection } from "./selection.ts";
import { useEditing } from "./useEditing.ts";
import { useLayout } from "./useLayout.ts";

export interface CellEdit {
  /** An index into the ward's people. */
  person: number;
  day: number;
  code: string;
}

export interface GridProps {
  ward: Ward;
  view: RosterView;
  /** In a preview, the ward as it stands. Changes are marked against this, or else against the proposals. */
  before?: Ward;
  onEdit(edits: CellEdit[]): void;
  onPin(cells: { person: number; day: number }[]): void;
  /** Enter on any cell, or a click on a name, a slot or someone's hours. */
  onOpen(place: Place, part?: "hours"): void;
}

function placeOf(event: Event): Place | undefined {
  const [, row, day] = /^cell-(\d+)-(-?\d+)$/.exec((event.target as Element).closest("[id^=cell-]")?.id ?? "") ?? [];
  return row && day ? { row: Number(row), day: Number(day) } : undefined;
}

/** The roster: people down, days across, cover below. Only the cells in sight are in the page. */
export function Grid(props: GridProps) {
  const { ward, view, before, onOpen } = props;
  const scroller = useRef<HTMLDivElement>(null);
  const layout = useLayout(scroller, ward, view);
  const editing = useEditing(props, () => document.activeElement === scroller.current, layout.pageRows);
  const looks = useMemo(() => shiftLooks(ward.shifts), [ward.shifts]);
  const rowCount = ward.people.length + view.cover.length;
  const [selected, ringed] = [selection.value, highlight.value];
  const { cursor, corner } = selected;
  const range = bounds(selected);

  useLayoutEffect(() => {
    if (range.bottom >= rowCount || range.right >= ward.days) selection.value = at({ row: 0, day: 0 });
  }, [range.bottom, range.right, rowCount, ward.days]);
  useLayoutEffect(() => layout.reveal(corner), [corner]);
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
    const hoursOf = (event.target as HTMLElement).dataset.hoursOf;
    if (hoursOf) return onOpen({ row: Number(hoursOf), day: -1 }, "hours");
    const place = placeOf(event);
    if (place && !event.shiftKey && (place.day < 0 || place.row >= ward.people.length)) onOpen(place);
  }

  const rowProps = (row: number) => ({
    row,
    days: layout.days,
    dates: view.days,
    left: range.top <= row && row <= range.bottom ? range.left : undefined,
    right: range.top <= row && row <= range.bottom ? range.right : undefined,
    cursor: cursor.row === row ? cursor.day : undefined,
  });
  function personRow(row: number) {
    const [person, facts, earlier] = [ward.people[row], view.people[row], before?.people[row]];
    if (!person || !facts) return null;
    const own = ringed.filter((place) => place.row === row).map((place) => place.day);
    const hasProposed = facts.kept !== undefined;
    return (
      <PersonRow
        key={row}
        {...rowProps(row)}
        person={person}
        facts={facts}
        compared={earlier ? (earlier.roster ?? earlier.proposal) : (!hasProposed && person.roster) || person.proposal}
        looks={looks}
        ringed={own.length > 0 ? own : undefined}
        typed={cursor.row === row ? editing.typed : undefined}
      />
    );
  }
  const isCursorDrawn =
    (cursor.day < 0 || layout.days.includes(cursor.day)) &&
    (layout.rows.includes(cursor.row) || (cursor.row >= ward.people.length && cursor.row < rowCount));

  return (
    <div
      ref={scroller}
      role="grid"
      aria-label={before ? "Roster, preview" : "Roster"}
      aria-rowcount={rowCount + 1}
      aria-colcount={ward.days + 4}
      aria-multiselectable="true"
      aria-activedescendant={isCursorDrawn ? `cell-${cursor.row}-${cursor.day}` : undefined}
      tabIndex={0}
      class={classes("grid", layout.isNarrow && "narrow")}
      style={layout.style}
      onScroll={layout.onScroll}
      onKeyDown={editing.onKeyDown}
      onBlur={editing.finishTyping}
      onMouseDown={onMouseDown}
      onMouseMove={onMouseMove}
      onClick={onClick}
    >
      <div role="rowgroup" class="grid-head">
        <HeadRow days={layout.days} dates={view.days} cursor={cursor.day} />
      </div>
      <div role="rowgroup" class="grid-body" style={layout.bodyStyle}>
        {layout.rows.map(personRow)}
      </div>
      <div role="rowgroup" class={classes("grid-cover", layout.coverSticks && "sticks")}>
        {view.cover.map((cover, index) => (
          <CoverRow
            key={cover.code}
            {...rowProps(ward.people.length + index)}
            cover={cover}
            name={shiftName(ward.shifts, cover.code)}
            look={looks.get(cover.code)}
          />
        ))}
      </div>
    </div>
  );
}
