import { Eraser, Heart, Repeat } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { classes, formatDates, Menu, MenuItem, Notice, shiftLooks } from "../ui/index.ts";
import type { RuleNote, StaffDay, StaffView } from "../wasm/staff.js";
import { Likes, MyShare } from "./Fairness.tsx";
import { Legend, Month } from "./Month.tsx";
import type { Session } from "./session.ts";
import { UndoButton } from "./UndoButton.tsx";
import { WishDialog, WishList } from "./Wishes.tsx";
import { namedShifts, shiftLabel, shiftTimes } from "./words.ts";

/** No shift has an empty code. */
const WISH = "";
/** Past this many days the notes under the calendar are out of sight, so the first is repeated by the thumb. */
const DAYS_IN_SIGHT = 35;
const WEEKS_OFFERED = 6;

export function Proposing({ session, send }: { session: Session; send: ComponentChildren }) {
  const { view } = session.look.value;
  const [picked, setPicked] = useState(view.shifts.find((shift) => shift.times && shift.qualified)?.code ?? WISH);
  const [wishDate, setWishDate] = useState<string>();
  const tap = ({ date }: StaffDay) =>
    picked === WISH ? setWishDate(date) : session.act({ toggle: { date, code: picked } });
  const slots = (day: StaffDay) => day.slots.filter((slot) => slot.code === (day.code || picked));
  const urgent = view.notes.find((note) => note.mustMend && !note.wholePeriod);
  const wishDay = view.days.find((day) => day.date === wishDate);
  return (
    <>
      <section class="staff-calendar">
        <div>
          <h2>Propose your shifts</h2>
          <p class="hint">
            {picked === WISH
              ? "Tap a day to make a wish."
              : `Tap days for ${`${shiftLabel(view, picked)} ${shiftTimes(view, picked)}`.trim()}. Tap again to clear.`}
          </p>
        </div>
        <Month view={view} slots={slots} onTap={tap} />
        {view.days.some((day) => day.slots.length > 0) && <Legend />}
      </section>
      <div class="staff-aside">
        <div class="stack tight" aria-live="polite">
          {view.notes.map((note) => (
            <RuleNotice key={note.first + note.text} note={note} />
          ))}
          {view.notes.length === 0 && view.hours.counted > 0 && <Notice tone="good">This breaks no rule.</Notice>}
          {!view.canSend && <p class="hint">You can send it once it keeps to the rules.</p>}
        </div>
        {view.wishes.length > 0 && (
          <section class="stack tight">
            <h2>Your wishes</h2>
            <WishList session={session} places={view.wishes.map((_, place) => place)} />
          </section>
        )}
        <Likes session={session} />
        <MyShare view={view} />
      </div>
      <div class="staff-dock">
        {urgent && view.days.length > DAYS_IN_SIGHT && <RuleNotice note={urgent} />}
        <Palette view={view} picked={picked} onPick={setPicked} />
        <div class="staff-actions">
          <UndoButton session={session} />
          <Menu icon={Repeat} label="Repeat">
            {weeks(view).map(([first, last]) => (
              <MenuItem
                key={first}
                icon={Repeat}
                hint="in every week after it"
                onClick={() => session.act({ repeatWeek: first })}
              >
                Repeat {formatDates(first, last)}
              </MenuItem>
            ))}
            <MenuItem icon={Eraser} onClick={() => session.act("clear")}>
              Clear all days
            </MenuItem>
          </Menu>
          {send}
        </div>
      </div>
      {wishDay && <WishDialog session={session} day={wishDay} onClose={() => setWishDate(undefined)} />}
    </>
  );
}

function RuleNotice({ note }: { note: RuleNote }) {
  // Hours fall short until the last shift is in, which is no cause for alarm.
  const tone = !note.mustMend ? "neutral" : note.wholePeriod ? "warning" : "danger";
  return (
    <Notice tone={tone}>
      {!note.wholePeriod && <strong>{formatDates(note.first, note.last)}: </strong>}
      {note.text}
    </Notice>
  );
}

function Palette({ view, picked, onPick }: { view: StaffView; picked: string; onPick(code: string): void }) {
  const looks = shiftLooks(namedShifts(view));
  const offered = view.shifts.filter((shift) => shift.qualified);
  const choice = (code: string, label: string, mark: ComponentChildren) => (
    <label key={code} title={shiftTimes(view, code)}>
      <input type="radio" name="palette" aria-label={label} checked={picked === code} onChange={() => onPick(code)} />
      <span class={classes("chip", looks.get(code)?.class)} style={looks.get(code)?.style}>
        {mark}
      </span>
      <span class="staff-choice">{label}</span>
    </label>
  );
  const shifts = (isWork: boolean) =>
    offered.filter((shift) => Boolean(shift.times) === isWork).map(({ code, label }) => choice(code, label, code));
  return (
    <fieldset class="staff-palette" aria-label="What a tap enters">
      {shifts(true)}
      {choice(WISH, "Wish", <Heart size={16} aria-hidden="true" />)}
      {shifts(false)}
    </fieldset>
  );
}

/** The first and last date of the first few calendar weeks that have another after them. */
function weeks({ days }: StaffView): [string, string][] {
  const starts = days.flatMap((day, index) => (index === 0 || day.column === 0 ? [index] : []));
  const all = starts
    .slice(1)
    .map((next, week): [string, string] => [days[starts[week] ?? 0]?.date ?? "", days[next - 1]?.date ?? ""]);
  return all.slice(0, WEEKS_OFFERED);
}
