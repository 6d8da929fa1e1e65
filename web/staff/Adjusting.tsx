import { X } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { Badge, Button, Dialog, Disclosure, formatDate, IconButton, Notice, ShiftChip, say, t } from "../ui/index.ts";
import { useAnswer } from "../ui/useAnswer.ts";
import type { StaffDay } from "../wasm/staff.js";
import { staff } from "../worker/staff.ts";
import { FillIcon, Legend, Month } from "./Month.tsx";
import { Declined, MoveEnds, moveText, OptionList, SecondChoices } from "./Moves.tsx";
import type { Session } from "./session.ts";
import { UndoButton } from "./UndoButton.tsx";
import { FILLS, haveText, namedShifts, pointsText, shiftLabel, slotLabel, taskText } from "./words.ts";

const TONES = { short: "danger", full: "neutral", over: "info", open: "neutral", oftenShort: "warning" } as const;

export function Adjusting({ session, send }: { session: Session; send: ComponentChildren }) {
  const { view, draft } = session.look.value;
  const [date, setDate] = useState<string>();
  const [choosingFor, setChoosingFor] = useState<number>();
  const day = view.days.find((other) => other.date === date);
  return (
    <>
      <div class="staff-aside leads">
        {draft.moves.length > 0 && (
          <section>
            <h2>{t("Your moves")}</h2>
            <p class="hint">{t("If a colleague is quicker, you get your second choice or keep your shift.")}</p>
            <ul class="list">
              {draft.moves.map((move, place) => (
                <li key={moveText(view, move)} class="staff-line">
                  <MoveEnds view={view} move={move} />
                  <Button
                    size="small"
                    aria-label={t("Second choice for {slot}", { slot: slotLabel(view, move.from) })}
                    onClick={() => setChoosingFor(place)}
                  >
                    {t("Or…")}
                  </Button>
                  <IconButton
                    icon={X}
                    label={t("Take back {move}", { move: moveText(view, move) })}
                    onClick={() => session.act({ removeMove: place })}
                  />
                </li>
              ))}
            </ul>
          </section>
        )}
        <section>
          <h2>{t("Suggested moves")}</h2>
          {view.suggestions.length === 0 && (
            <p class="muted">
              {draft.moves.length > 0 ? t("No further move is open to you.") : t("No move is open to you.")}
            </p>
          )}
          <OptionList view={view} options={view.suggestions} onPick={(move) => session.act({ addMove: move })} />
        </section>
        <Declined view={view} />
      </div>
      <section class="staff-calendar">
        <div>
          <h2>{taskText("adjust")}</h2>
          <p class="hint">{t("Swap a shift that is over for one that is short. Tap a day.")}</p>
        </div>
        <Month view={view} slots={({ slots }) => slots} onTap={(tapped) => setDate(tapped.date)} />
        <Legend view={view} />
      </section>
      <div class="staff-dock">
        <div class="staff-actions">
          <UndoButton session={session} />
          {send}
        </div>
      </div>
      {choosingFor !== undefined && (
        <SecondChoices session={session} place={choosingFor} onClose={() => setChoosingFor(undefined)} />
      )}
      {day && <DayDialog session={session} day={day} onClose={() => setDate(undefined)} />}
    </>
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
              {shiftLabel(view, slot.code)} {slot.code === day.code && <strong>{t("(yours)")}</strong>}
            </span>
            <Badge tone={TONES[slot.fill]}>
              <FillIcon fill={slot.fill} /> {haveText(slot)}, {t(FILLS[slot.fill])}
            </Badge>
            <span class="hint numeric">{pointsText(slot)}</span>
          </li>
        ))}
      </ul>
      {error && <Notice tone="danger">{error}</Notice>}
      {options && <h3>{open.length > 0 ? t("Moves you can make") : t("No move is open on this day")}</h3>}
      {options?.length === 0 && (
        <p class="muted">
          {day.locked
            ? t("Your planner has fixed this day.")
            : t("A move goes from one of your shifts that is over to one that is short.")}
        </p>
      )}
      <OptionList view={view} options={open} onPick={(move) => session.act({ addMove: move }).then(onClose)} />
      {barred.length > 0 && (
        <Disclosure title={t("Moves that a rule stops")} open={open.length === 0}>
          <ul class="list">
            {barred.map(({ asked, obstacle }) => (
              <li key={moveText(view, asked)}>
                {moveText(view, asked)}
                <p class="hint">{obstacle && say(obstacle)}</p>
              </li>
            ))}
          </ul>
        </Disclosure>
      )}
    </Dialog>
  );
}
