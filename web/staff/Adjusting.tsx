import { X } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import {
  Badge,
  Button,
  Dialog,
  Disclosure,
  formatDate,
  formatScore,
  IconButton,
  Notice,
  ShiftChip,
} from "../ui/index.ts";
import { useAnswer } from "../ui/useAnswer.ts";
import type { Move, MoveOption, StaffDay, StaffView } from "../wasm/staff.js";
import { staff } from "../worker/staff.ts";
import { FillIcon, Legend, Month } from "./Month.tsx";
import type { Session } from "./session.ts";
import { UndoButton } from "./UndoButton.tsx";
import { namedShifts, needText, pointsText, shiftLabel, slotLabel } from "./words.ts";

const SLOTS_A_DAY = 4;
const TONES = { short: "danger", full: "neutral", over: "info" } as const;

/** Where a day has more shifts than fit, the person's own and the short ones come first. */
function fitting({ slots, code }: StaffDay) {
  if (slots.length <= SLOTS_A_DAY) return slots;
  const own = slots.filter((slot) => slot.code === code);
  return [...own, ...slots.filter((slot) => slot.code !== code && slot.fill === "short")].slice(0, SLOTS_A_DAY);
}

export function Adjusting({ session, send }: { session: Session; send: ComponentChildren }) {
  const { view, draft } = session.look.value;
  const [date, setDate] = useState<string>();
  const day = view.days.find((other) => other.date === date);
  return (
    <>
      <section class="staff-calendar">
        <div>
          <h2>Move to where you are needed</h2>
          <p class="hint">Swap a shift that is over for one that is short. Tap a day.</p>
        </div>
        <Month view={view} slots={fitting} listed onTap={(tapped) => setDate(tapped.date)} />
        <Legend />
      </section>
      <div class="staff-aside">
        {draft.moves.length > 0 && (
          <section>
            <h2>Your moves</h2>
            <p class="hint">If a colleague is quicker, you simply keep your shift.</p>
            <ul class="list">
              {draft.moves.map((move, place) => (
                <li key={moveText(view, move)} class="staff-line">
                  <MoveEnds view={view} move={move} />
                  <IconButton
                    icon={X}
                    label={`Take back ${moveText(view, move)}`}
                    onClick={() => session.act({ removeMove: place })}
                  />
                </li>
              ))}
            </ul>
          </section>
        )}
        <section>
          <h2>Suggested moves</h2>
          {view.suggestions.length === 0 && (
            <p class="muted">No {draft.moves.length > 0 && "further "}move is open to you.</p>
          )}
          <OptionList view={view} options={view.suggestions} onPick={(move) => session.act({ addMove: move })} />
        </section>
        <Declined view={view} />
      </div>
      <div class="staff-dock">
        <div class="staff-actions">
          <UndoButton session={session} />
          {send}
        </div>
      </div>
      {day && <DayDialog session={session} day={day} onClose={() => setDate(undefined)} />}
    </>
  );
}

export function Declined({ view }: { view: StaffView }) {
  if (view.declined.length === 0) return null;
  return (
    <section class="stack tight">
      <h2>Moves that were declined</h2>
      {view.declined.map(({ asked, declined }) => (
        <Notice key={moveText(view, asked)} tone="neutral">
          <strong>{moveText(view, asked)}.</strong> {declined}
        </Notice>
      ))}
    </section>
  );
}

const moveText = (view: StaffView, { from, to }: Move) => `${slotLabel(view, from)} to ${slotLabel(view, to)}`;

function MoveEnds({ view, move }: { view: StaffView; move: Move }) {
  return (
    <span class="staff-move grow">
      <span class="hint">Give up</span>
      <span>{slotLabel(view, move.from)}</span>
      <span class="hint">Take</span>
      <strong>{slotLabel(view, move.to)}</strong>
    </span>
  );
}

function OptionList({
  view,
  options,
  onPick,
}: {
  view: StaffView;
  options: MoveOption[];
  onPick(move: Move): unknown;
}) {
  return (
    <ul class="list">
      {options.map(({ asked, score }, place) => (
        // Keyed by place, so that the focus stays when one suggestion makes way for the next.
        <li key={place} class="staff-line">
          <MoveEnds view={view} move={asked} />
          <span class="staff-gain">
            <span class="hint">Score</span>
            <strong>{formatScore(score)}</strong>
          </span>
          <Button aria-label={`Move from ${moveText(view, asked)}`} onClick={() => onPick(asked)}>
            Move
          </Button>
        </li>
      ))}
    </ul>
  );
}

function DayDialog({ session, day, onClose }: { session: Session; day: StaffDay; onClose(): void }) {
  const { view, draft } = session.look.value;
  const { value: options, error } = useAnswer(() => staff.moveOptions(session.sitting(), day.date), [draft, day.date]);
  const open = options?.filter((option) => !option.obstacle) ?? [];
  const barred = options?.filter((option) => option.obstacle) ?? [];
  return (
    <Dialog title={formatDate(day.date, "long")} onClose={onClose}>
      <ul class="list">
        {day.slots.map((slot) => (
          <li key={slot.code} class="staff-line">
            <ShiftChip shifts={namedShifts(view)} code={slot.code} />
            <span class="grow">
              {shiftLabel(view, slot.code)} {slot.code === day.code && <strong>(yours)</strong>}
            </span>
            <Badge tone={TONES[slot.fill]}>
              <FillIcon fill={slot.fill} /> {needText(slot)}, {slot.fill}
            </Badge>
            <span class="hint numeric">{pointsText(slot)}</span>
          </li>
        ))}
      </ul>
      {error && <Notice tone="danger">{error}</Notice>}
      {options && <h3>{open.length > 0 ? "Moves you can make" : "No move is open on this day"}</h3>}
      {options?.length === 0 && (
        <p class="muted">
          {day.locked
            ? "Your planner has fixed this day."
            : "A move goes from one of your shifts that is over to one that is short."}
        </p>
      )}
      <OptionList view={view} options={open} onPick={(move) => session.act({ addMove: move }).then(onClose)} />
      {barred.length > 0 && (
        <Disclosure title="Moves that a rule stops" open={open.length === 0}>
          <ul class="list">
            {barred.map(({ asked, obstacle }) => (
              <li key={moveText(view, asked)}>
                {moveText(view, asked)}
                <p class="hint">{obstacle}</p>
              </li>
            ))}
          </ul>
        </Disclosure>
      )}
    </Dialog>
  );
}
