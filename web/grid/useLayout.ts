import type { RefObject } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { COLUMNS } from "./columns.ts";
import type { GridProps } from "./Grid.tsx";
import { type Place, weekStart } from "./selection.ts";
import { coverLabel } from "./words.ts";

/** Rows shrink to the first where that brings everyone into sight. */
const [LEAST_ROW, ROW, MOST_ROW] = [19, 24, 28];
const [LEAST_DAY, DAY, MOST_DAY] = [20, 26, 64];
const [LEAST_NAME, NAME, NARROW_NAME] = [128, 184, 104];
const HEAD = 42;
/** For cover whose two numbers do not fit side by side. */
const STACKED_ROW = 26;
/** Below this width the figures scroll with the days. */
const NARROW = 640;
/** Rows and days are drawn in blocks, so that most scroll events draw nothing. */
const BLOCK = 4;

const blockRange = (from: number, to: number, size: number) => {
  const first = Math.max(0, (Math.floor(from / BLOCK) - 1) * BLOCK);
  return [Math.min(first, size), Math.min(size, (Math.ceil(to / BLOCK) + 1) * BLOCK)] as const;
};

const range = (first: number, end: number) => Array.from({ length: end - first }, (_, index) => first + index);
const clamp = (value: number, least: number, most: number) => Math.max(least, Math.min(most, Math.floor(value)));

/** The grid's sizes in pixels, and which lines and days are in sight. A line is a person's row or a heading. */
export function useLayout(
  scroller: RefObject<HTMLElement | null>,
  { ward, view, headings, columns, isWeek }: GridProps,
) {
  const [size, setSize] = useState({ width: 1000, height: 600 });
  const [corner, setCorner] = useState({ line: 0, day: 0 });
  const people = ward.people.length;
  const lines = useMemo(
    () => range(0, people).flatMap((row) => [headings.get(row) ?? [], row].flat()),
    [people, headings],
  );
  const longest = useMemo(
    () =>
      view.cover.reduce(
        (most, { slots, kind }) =>
          Math.max(
            most,
            ...slots.map((slot) =>
              slot && kind !== "hours" ? coverLabel(slot, kind === "counted").join("").length : 0,
            ),
          ),
        0,
      ),
    [view.cover],
  );

  const isNarrow = size.width < NARROW;
  const figures = columns.reduce((sum, column) => sum + COLUMNS[column].width, 0);
  const [room, wanted] = [size.width - (isNarrow ? 0 : figures), isWeek ? Math.min(7, ward.days) : ward.days];
  const fitsAcross = room - LEAST_NAME >= wanted * LEAST_DAY;
  const name = isNarrow ? NARROW_NAME : fitsAcross ? clamp(room - wanted * (LEAST_DAY + 2), LEAST_NAME, NAME) : NAME;
  const day = fitsAcross || isWeek ? clamp((room - name) / wanted, LEAST_DAY, isWeek ? Infinity : MOST_DAY) : DAY;
  const isStacked = 6 * longest + 2 > day;
  const spare =
    (size.height - HEAD - 1 - (isStacked ? view.cover.length * STACKED_ROW : 0)) /
    (lines.length + (isStacked ? 0 : view.cover.length));
  const row = spare >= LEAST_ROW ? clamp(spare, LEAST_ROW, MOST_ROW) : ROW;
  const coverRow = isStacked ? STACKED_ROW : row;
  const coverSticks = view.cover.length * coverRow < size.height * 0.4;
  const linesInSight = (size.height - HEAD - (coverSticks ? view.cover.length * coverRow : 0)) / row;
  const daysInSight = (room - name) / day;

  function onScroll() {
    const { scrollTop = 0, scrollLeft = 0 } = scroller.current ?? {};
    const [line = 0, first = 0] = [scrollTop / row, scrollLeft / day].map((index) => Math.floor(index / BLOCK) * BLOCK);
    if (line !== corner.line || first !== corner.day) setCorner({ line, day: first });
  }
  useLayoutEffect(onScroll, [day, row, lines]);
  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return;
    const measure = () => setSize({ width: element.clientWidth, height: element.clientHeight });
    const observer = new ResizeObserver(() => requestAnimationFrame(measure));
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, [scroller]);

  function reveal(place: Place) {
    const element = scroller.current;
    if (!element) return;
    const nearest = (now: number, start: number, length: number, room: number) =>
      Math.min(start, Math.max(now, start + length - room));
    if (place.row < people)
      element.scrollTop = nearest(
        element.scrollTop,
        place.row && lines.indexOf(place.row) * row,
        row,
        linesInSight * row,
      );
    else if (!coverSticks) {
      const start = lines.length * row + (place.row - people) * coverRow;
      element.scrollTop = nearest(element.scrollTop, start, coverRow, linesInSight * row);
    }
    const left = isWeek
      ? weekStart(ward, place.day) * day
      : nearest(element.scrollLeft, place.day * day, day, daysInSight * day);
    if (place.day >= 0) element.scrollLeft = left;
    onScroll();
  }

  const [firstLine, endLine] = blockRange(corner.line, corner.line + linesInSight + BLOCK, lines.length);
  const [firstDay, endDay] = blockRange(corner.day, corner.day + daysInSight + BLOCK, ward.days);
  const days = useMemo(() => range(firstDay, endDay), [firstDay, endDay]);
  const pixels = {
    "--row": row,
    "--head": HEAD,
    "--cover-row": coverRow,
    "--name": name,
    "--figures": figures,
    "--day": day,
    "--width": name + ward.days * day + figures,
  };
  return {
    lines: lines.slice(firstLine, endLine),
    firstLine,
    lineCount: lines.length,
    days,
    dayWidth: day,
    style: Object.fromEntries(Object.entries(pixels).map(([key, value]) => [key, `${value}px`])),
    bodyStyle: { height: `${lines.length * row}px`, paddingTop: `${firstLine * row}px` },
    pageRows: Math.max(1, Math.floor(linesInSight)),
    isNarrow,
    isStacked,
    coverSticks,
    onScroll,
    reveal,
  };
}
