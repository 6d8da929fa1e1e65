import { ArrowDown, ArrowUp, Equal, Heart, Lock, TriangleAlert } from "lucide-preact";
import { useState } from "preact/hooks";
import { addDays, classes, formatDate, formatNumber, shiftLooks } from "../ui/index.ts";
import type { SlotFill, StaffDay, StaffSlot, StaffView } from "../wasm/staff.js";
import "./month.css";
import { namedShifts, pointsText, shiftLabel } from "./words.ts";

const KEY_STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -7, ArrowDown: 7 };
const FILL_ICONS = { short: ArrowDown, full: Equal, over: ArrowUp };

interface Props {
  view: StaffView;
  /** The slots whose cover a day shows. */
  slots?(day: StaffDay): StaffSlot[];
  /** Each slot gets a line with its code, and the person's own is coloured. */
  listed?: boolean;
  onTap?(day: StaffDay): void;
}

/** The period in weeks. It is one stop for the Tab key, and arrow keys move between days. */
export function Month({ view, slots = () => [], listed, onTap }: Props) {
  const [cursor, setCursor] = useState(0);
  const looks = shiftLooks(namedShifts(view));

  const [first] = view.days;
  const weekdays = first ? [0, 1, 2, 3, 4, 5, 6].map((column) => addDays(first.date, column - first.column)) : [];

  function onKeyDown(event: KeyboardEvent) {
    const step = KEY_STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    ((event.currentTarget as HTMLElement).parentElement?.querySelectorAll("button") ?? [])[cursor + step]?.focus();
  }

  const days = view.days.map((day, index) => {
    const [shown, look] = [slots(day), looks.get(day.code)];
    const asLines = listed && (day.code === "" || shown.some((slot) => slot.code === day.code));
    const shared = {
      class: classes(
        "staff-day",
        !asLines && look?.class,
        day.weekday > 4 && "weekend",
        day.broken && "broken",
        day.was !== undefined && "changed",
      ),
      style: { ...look?.style, gridColumnStart: day.column + 1 },
      "aria-label": describe(view, day, shown),
    };
    const content = (
      <>
        <DayHead day={day} namesMonth={index > 0 && day.date.endsWith("-01")} />
        {asLines ? (
          shown.map((slot) => <SlotMark key={slot.code} slot={slot} isOwn={slot.code === day.code} withCode />)
        ) : (
          <>
            <span class="staff-code">{day.code}</span>
            {!listed && shown.map((slot) => <SlotMark key={slot.code} slot={slot} />)}
            {day.was !== undefined && <s class="staff-was">{day.was || "off"}</s>}
          </>
        )}
      </>
    );
    return onTap ? (
      <button
        key={day.date}
        type="button"
        {...shared}
        tabIndex={index === cursor ? 0 : -1}
        onFocus={() => setCursor(index)}
        onKeyDown={onKeyDown}
        onClick={() => onTap(day)}
      >
        {content}
      </button>
    ) : (
      <div key={day.date} role="img" {...shared} aria-label={shared["aria-label"]}>
        {content}
      </div>
    );
  });
  return (
    <fieldset class="staff-month" aria-label="Calendar">
      {weekdays.map((date) => (
        <span key={date} class="staff-weekday" aria-hidden="true">
          {formatDate(date, "weekday")}
        </span>
      ))}
      {days}
    </fieldset>
  );
}

function DayHead({ day, namesMonth }: { day: StaffDay; namesMonth: boolean }) {
  const Icon = day.broken ? TriangleAlert : day.locked ? Lock : day.wishes.length > 0 ? Heart : undefined;
  return (
    <span class="staff-date">
      <span class={classes(day.holiday && "holiday")}>
        {Number(day.date.slice(8))}
        {namesMonth && ` ${formatDate(day.date, "month")}`}
      </span>
      {day.away && <span title="Half a day of leave">½</span>}
      {Icon && <Icon size={11} strokeWidth={2.5} aria-hidden="true" />}
    </span>
  );
}

function SlotMark({ slot, isOwn, withCode }: { slot: StaffSlot; isOwn?: boolean; withCode?: boolean }) {
  return (
    <span class={classes("staff-slot", slot.fill, isOwn && "shift own")}>
      {withCode && <span class="grow">{slot.code}</span>}
      <FillIcon fill={slot.fill} />
      {formatNumber(slot.points)}p
    </span>
  );
}

export function FillIcon({ fill }: { fill: SlotFill }) {
  const Icon = FILL_ICONS[fill];
  return <Icon size={11} strokeWidth={3} aria-hidden="true" />;
}

export function Legend() {
  return (
    <p class="staff-legend hint">
      {(["short", "full", "over"] as const).map((fill) => (
        <span key={fill} class={`staff-slot ${fill}`}>
          <FillIcon fill={fill} /> {fill}
        </span>
      ))}
      <span>p: points that it earns</span>
    </p>
  );
}

function describe(view: StaffView, day: StaffDay, slots: StaffSlot[]) {
  const facts = [
    `${formatDate(day.date, "long")}: ${shiftLabel(view, day.code)}`,
    day.was !== undefined && `was ${shiftLabel(view, day.was)}`,
    day.holiday && "public holiday",
    day.away && `leave from ${day.away.start} to ${day.away.end}`,
    day.locked && "fixed by your planner",
    day.broken && "breaks a rule",
    day.wishes.length > 0 && "has a wish",
    ...slots.map((slot) => `${shiftLabel(view, slot.code)} is ${slot.fill}, ${pointsText(slot)}`),
  ];
  return facts.filter(Boolean).join("; ");
}
