import type { RefObject } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { RosterView, Ward } from "../wasm/planner.js";
import type { Place } from "./selection.ts";
import { coverLabel } from "./words.ts";

const ROW = 26;
const HEAD = 46;
const COVER_ROW = 32;
const NAME = 140;
const NARROW_NAME = 104;
const FIGURES = 150;
/** Below this width the figures scroll with the days. */
const NARROW = 640;
/** Rows and days are drawn in blocks, so that most scroll events draw nothing. */
const BLOCK = 4;

const blockRange = (from: number, to: number, size: number) => {
  const first = Math.max(0, (Math.floor(from / BLOCK) - 1) * BLOCK);
  return [Math.min(first, size), Math.min(size, (Math.ceil(to / BLOCK) + 1) * BLOCK)] as const;
};

const range = (first: number, end: number) => Array.from({ length: end - first }, (_, index) => first + index);

/** The grid's sizes in pixels, and which rows and days are in sight. */
export function useLayout(scroller: RefObject<HTMLElement | null>, ward: Ward, view: RosterView) {
  const [size, setSize] = useState({ width: 1000, height: 600 });
  const [corner, setCorner] = useState({ row: 0, day: 0 });

  const leastWidth = useMemo(() => {
    const longest = (texts: string[]) => texts.reduce((most, text) => Math.max(most, text.length), 0);
    const labels = view.cover.flatMap((shift) => shift.slots.map(coverLabel));
    return Math.max(27, 6 * longest(labels) + 5, Math.min(64, 8 * longest(ward.shifts.map((shift) => shift.code)) + 6));
  }, [view.cover, ward.shifts]);
  const isNarrow = size.width < NARROW;
  const name = isNarrow ? NARROW_NAME : NAME;
  const day = Math.max(leastWidth, Math.min(64, Math.floor((size.width - name - FIGURES) / ward.days)));
  const coverSticks = view.cover.length * COVER_ROW < size.height * 0.4;
  const rowsInSight = (size.height - HEAD - (coverSticks ? view.cover.length * COVER_ROW : 0)) / ROW;
  const daysInSight = (size.width - name - (isNarrow ? 0 : FIGURES)) / day;

  function onScroll() {
    const { scrollTop = 0, scrollLeft = 0 } = scroller.current ?? {};
    const [row, first] = [scrollTop / ROW, scrollLeft / day].map((index) => Math.floor(index / BLOCK) * BLOCK);
    if (row !== corner.row || first !== corner.day) setCorner({ row: row ?? 0, day: first ?? 0 });
  }
  useLayoutEffect(onScroll, [day]);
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
    const coverRow = place.row - ward.people.length;
    if (coverRow < 0) element.scrollTop = nearest(element.scrollTop, place.row * ROW, ROW, rowsInSight * ROW);
    else if (!coverSticks) {
      const start = ward.people.length * ROW + coverRow * COVER_ROW;
      element.scrollTop = nearest(element.scrollTop, start, COVER_ROW, rowsInSight * ROW);
    }
    if (place.day >= 0) element.scrollLeft = nearest(element.scrollLeft, place.day * day, day, daysInSight * day);
    onScroll();
  }

  const [firstRow, endRow] = blockRange(corner.row, corner.row + rowsInSight + BLOCK, ward.people.length);
  const [firstDay, endDay] = blockRange(corner.day, corner.day + daysInSight + BLOCK, ward.days);
  const days = useMemo(() => range(firstDay, endDay), [firstDay, endDay]);
  const pixels = {
    "--row": ROW,
    "--head": HEAD,
    "--cover-row": COVER_ROW,
    "--name": name,
    "--figures": FIGURES,
    "--day": day,
    "--width": name + ward.days * day + FIGURES,
  };
  return {
    rows: range(firstRow, endRow),
    days,
    style: Object.fromEntries(Object.entries(pixels).map(([key, value]) => [key, `${value}px`])),
    bodyStyle: { height: `${ward.people.length * ROW}px`, paddingTop: `${firstRow * ROW}px` },
    pageRows: Math.max(1, Math.floor(rowsInSight)),
    isNarrow,
    coverSticks,
    onScroll,
    reveal,
  };
}
