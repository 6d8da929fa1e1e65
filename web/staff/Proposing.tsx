import { Eraser, Heart, History, Repeat, Sparkles } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { Button, classes, formatDates, Menu, MenuItem, Notice, say, shiftLooks, t } from "../ui/index.ts";
import type { RuleNote, StaffDay, StaffView } from "../wasm/staff.js";
import { Likes, MyShare } from "./Fairness.tsx";
import { Legend, Month } from "./Month.tsx";
import type { Session } from "./session.ts";
import { UndoButton } from "./UndoButton.tsx";
import { WishDialog, WishList } from "./Wishes.tsx";
import { namedShifts, shiftLabel, shiftTimes, taskText } from "./words.ts";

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
          <h2>{taskText("proposals")}</h2>
          <p class="hint">
            {picked === WISH
              ? t("Tap a day to make a wish.")
              : t("Tap days for {shift}. Tap again to clear.", {
                  shift: `${shiftLabel(view, picked)} ${shiftTimes(view, picked)}`.trim(),
                })}
          </p>
        </div>
        {(view.canFill || view.hasLastPeriod) && (
          <div class="row link-buttons">
            {view.canFill && (
              <Button icon={Sparkles} onClick={() => session.act("fill")}>
                {t("Fill for me")}
              </Button>
            )}
            {view.hasLastPeriod && (
              <Button icon={History} onClick={() => session.act("sameAsLast")}>
                {t("Same as last period")}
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
            <RuleNotice key={note.first + note.text.english} note={note} />
          ))}
          {view.remarks.map((remark) => (
            <Notice key={remark.english}>{say(remark)}</Notice>
          ))}
          {view.isWishesAlone && (
            <Notice>{t("You can send this without shifts. Your planner then chooses them for you.")}</Notice>
          )}
          {view.notes.length === 0 && !view.isWishesAlone && view.hours.counted > 0 && (
            <Notice tone="good">{t("This breaks no rule.")}</Notice>
          )}
          {!view.canSend && (
            <p class="hint">{t("You can send it once it keeps to the rules, or send wishes alone.")}</p>
          )}
        </div>
        {view.wishes.length > 0 && (
          <section class="stack tight">
            <h2>{t("Your wishes")}</h2>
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
          <Menu icon={Repeat} label={t("Repeat")}>
            {PATTERN_WEEKS.filter((weeks) => 7 * weeks < view.days.length).map((weeks) => (
              <MenuItem
                key={weeks}
                icon={Repeat}
                hint={t("{dates}, over the rest", {
                  dates: formatDates(view.days[0]?.date ?? "", view.days[7 * weeks - 1]?.date ?? ""),
                })}
                onClick={() => session.act({ repeatPattern: weeks })}
              >
                {weeks === 1 ? t("Repeat the first week") : t("Repeat the first {weeks} weeks", { weeks })}
              </MenuItem>
            ))}
            <MenuItem icon={Eraser} onClick={() => session.act("clear")}>
              {t("Clear all days")}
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
      {say(note.text)}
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
    <fieldset class="staff-palette" aria-label={t("What a tap enters")}>
      {shifts(true)}
      {choice(WISH, t("Wish"), <Heart size={16} aria-hidden="true" />)}
      {shifts(false)}
    </fieldset>
  );
}
