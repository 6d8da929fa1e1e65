import { ArrowDown, ArrowUp, Equal, Heart, Lock, Plus, TriangleAlert, Users } from "lucide-preact";
import { useState } from "preact/hooks";
import { addDays, classes, formatDate, formatNumber, shiftLooks, t, today } from "../ui/index.ts";
import type { SlotFill, StaffDay, StaffSlot, StaffView } from "../wasm/staff.js";
import "./month.css";
import { FILLS, namedShifts, pointsText, shiftLabel } from "./words.ts";

const KEY_STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -7, ArrowDown: 7 };
const FILL_ICONS = { short: ArrowDown, full: Equal, over: ArrowUp, open: Users, oftenShort: ArrowDown };

interface Props {
  view: StaffView;
  /** The slots that a day speaks of. It has room for one signal, and the rest is a tap away. */
  slots?(day: StaffDay): StaffSlot[];
  onTap?(day: StaffDay): void;
}

/** The period in weeks. It is one stop for the Tab key, and arrow keys move between days. */
export function Month({ view, slots = () => [], onTap }: Props) {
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
    const shared = {
      class: classes(
        "staff-day",
        look?.class,
        day.weekday > 4 && "weekend",
        day.broken && "broken",
        day.date === today() && "today",
        day.was !== undefined && "changed",
      ),
      style: { ...look?.style, gridColumnStart: day.column + 1 },
      "aria-label": describe(view, day, shown),
    };
    const content = (
      <>
        <DayHead day={day} namesMonth={index > 0 && day.date.endsWith("-01")} />
        <span class="staff-code">{day.code}</span>
        {day.was !== undefined && shown.length === 0 ? (
          <s class="staff-was">{day.was || t("off")}</s>
        ) : (
          <Signal view={view} day={day} slots={shown} />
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
    <fieldset class="staff-month" aria-label={t("Calendar")}>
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
      {day.away && <span title={t("Half a day of leave")}>½</span>}
      {Icon && <Icon size={11} strokeWidth={2.5} aria-hidden="true" />}
    </span>
  );
}

const isClaimable = (view: StaffView, { date }: StaffDay) =>
  date >= today() && view.claimable.some((open) => open.date === date);

/** How the day's own slot stands or, on a free day, where people are short. */
function Signal({ view, day, slots }: { view: StaffView; day: StaffDay; slots: StaffSlot[] }) {
  if (day.leaveWaits && day.code === "") return <span class="staff-slot open">{t("leave?")}</span>;
  const own = view.step === "adjust" ? slots.find((slot) => slot.code === day.code) : slots[0];
  if (own) {
    return (
      <span class={classes("staff-slot", own.fill)}>
        <FillIcon fill={own.fill} />
        {view.isEarly ? own.need.min : t("{points} pt", { points: formatNumber(own.points) })}
      </span>
    );
  }
  if (isClaimable(view, day))
    return (
      <span class="staff-slot over">
        <Plus size={11} strokeWidth={3} aria-hidden="true" />
        {t("open")}
      </span>
    );
  const [first, ...more] = slots.filter((slot) => slot.fill === "short" && day.code === "");
  if (!first) return null;
  return (
    <span class="staff-slot short">
      <FillIcon fill="short" />
      <span>
        {first.code}
        {more.length > 0 && "+"}
      </span>
    </span>
  );
}

export function FillIcon({ fill }: { fill: SlotFill }) {
  const Icon = FILL_ICONS[fill];
  return <Icon size={11} strokeWidth={3} aria-hidden="true" />;
}

export function Legend({ view }: { view: StaffView }) {
  const isShown = (fill: SlotFill) => view.days.some((day) => day.slots.some((slot) => slot.fill === fill));
  return (
    <p class="staff-legend hint">
      {(Object.keys(FILLS) as SlotFill[]).filter(isShown).map((fill) => (
        <span key={fill} class={`staff-slot ${fill}`}>
          <FillIcon fill={fill} /> {fill === "oftenShort" ? t("short last time") : t(FILLS[fill])}
        </span>
      ))}
      <span>{view.isEarly ? t("The number is how many are needed.") : t("pt: the points that it earns")}</span>
    </p>
  );
}

function describe(view: StaffView, day: StaffDay, slots: StaffSlot[]) {
  const facts = [
    `${formatDate(day.date, "long")}: ${shiftLabel(view, day.code)}`,
    day.was !== undefined && t("was {shift}", { shift: shiftLabel(view, day.was) }),
    day.holiday && t("public holiday"),
    day.away && t("leave from {start} to {end}", { ...day.away }),
    day.leaveWaits && t("leave is waiting for approval"),
    day.locked && t("fixed by your planner"),
    day.broken && t("breaks a rule"),
    day.wishes.length > 0 && t("has a wish"),
    ...slots.map((slot) =>
      t("{shift} is {fill}, {figure}", {
        shift: shiftLabel(view, slot.code),
        fill: t(FILLS[slot.fill]),
        figure: view.isEarly ? t("needs {count}", { count: slot.need.min }) : pointsText(slot),
      }),
    ),
    isClaimable(view, day) && t("has an open shift"),
  ];
  return facts.filter(Boolean).join("; ");
}
