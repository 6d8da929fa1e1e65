import { Eraser, Heart, History, Repeat, Sparkles } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { Button, classes, count, formatDates, Menu, MenuItem, Notice, shiftLooks } from "../ui/index.ts";
import type { RuleNote, StaffDay, StaffView } from "../wasm/staff.js";
import { Likes, MyShare } from "./Fairness.tsx";
import { Legend, Month } from "./Month.tsx";
import type { Session } from "./session.ts";
import { UndoButton } from "./UndoButton.tsx";
import { WishDialog, WishList } from "./Wishes.tsx";
import { namedShifts, shiftLabel, shiftTimes, TASKS } from "./words.ts";

/** No shift has an empty code. */
const WISH = "";
/** Past this many days the notes under the calendar are out of sight, so the first is repeated by the thumb. */
const DAYS_IN_SIGHT = 35;
const PATTERN_WEEKS = [1, 2, 3, 4];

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
          <h2>{TASKS.proposals}</h2>
          <p class="hint">
            {picked === WISH
              ? "Tap a day to make a wish."
              : `Tap days for ${`${shiftLabel(view, picked)} ${shiftTimes(view, picked)}`.trim()}. Tap again to clear.`}
          </p>
        </div>
        {(view.canFill || view.hasLastPeriod) && (
          <div class="row link-buttons">
            {view.canFill && (
              <Button icon={Sparkles} onClick={() => session.act("fill")}>
                Fill for me
              </Button>
            )}
            {view.hasLastPeriod && (
              <Button icon={History} onClick={() => session.act("sameAsLast")}>
                Same as last period
              </Button>
            )}
          </div>
        )}
        <Month view={view} slots={slots} onTap={tap} />
        {view.days.some((day) => day.slots.length > 0) && <Legend view={view} />}
      </section>
      <div class="staff-aside">
        <div class="stack tight" aria-live="polite">
          {view.notes.map((note) => (
            <RuleNotice key={note.first + note.text} note={note} />
          ))}
          {view.remarks.map((remark) => (
            <Notice key={remark}>{remark}</Notice>
          ))}
          {view.isWishesAlone && (
            <Notice>You can send this without shifts. Your planner then chooses them for you.</Notice>
          )}
          {view.notes.length === 0 && !view.isWishesAlone && view.hours.counted > 0 && (
            <Notice tone="good">This breaks no rule.</Notice>
          )}
          {!view.canSend && <p class="hint">You can send it once it keeps to the rules, or send wishes alone.</p>}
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
            {PATTERN_WEEKS.filter((weeks) => 7 * weeks < view.days.length).map((weeks) => (
              <MenuItem
                key={weeks}
                icon={Repeat}
                hint={`${formatDates(view.days[0]?.date ?? "", view.days[7 * weeks - 1]?.date ?? "")}, over the rest`}
                onClick={() => session.act({ repeatPattern: weeks })}
              >
                Repeat the first {weeks === 1 ? "week" : count(weeks, "week")}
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
