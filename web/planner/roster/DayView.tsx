import { busiest, DayChart } from "../../grid/DayChart.tsx";
import { haveText } from "../../staff/words.ts";
import { addDays, Badge, Button, formatDate, ShiftChip, shiftName, t, timesText, today } from "../../ui/index.ts";
import type { DatedShift } from "../../wasm/planner.js";
import { currentRow } from "../reading.ts";
import { view, ward } from "../store.ts";
import { cursorDay, inOrder, order } from "./arrangement.ts";
import { noteOn } from "./cells.ts";
import { DayNoteField } from "./NoteDialog.tsx";
import { OnShift } from "./OnShift.tsx";

/** The demand that shifts share, with a chart of the day where it goes by the clock. */
function Shared({ day }: { day: number }) {
  const facts = { shifts: ward.value.shifts, cover: view.value.cover };
  return (
    <section class="card stack tight" aria-label="Through the day">
      {facts.cover.some(({ times }) => times) && (
        <div class="day-hours">
          <DayChart facts={facts} day={day} most={busiest(facts, [day])} />
          <div class="row spread hint" aria-hidden="true">
            {["0", "6", "12", "18", "24"].map((hour) => (
              <span key={hour}>{hour}:00</span>
            ))}
          </div>
        </div>
      )}
      <div class="row wrap">
        {facts.cover.map(
          ({ kind, label, slots: { [day]: slot } }) =>
            kind === "shared" &&
            slot && (
              <Badge key={label} tone={slot.shortage > 0 ? "danger" : "neutral"}>
                {label}: {haveText(slot)}
              </Badge>
            ),
        )}
      </div>
    </section>
  );
}

/** Who is on, on the cursor's day. Without `onSlot` it is for the wall. */
export function DayView({ onSlot }: { onSlot?(slot: DatedShift): void }) {
  const [team, day] = [ward.value, cursorDay()];
  const [date, { shifts }] = [addDays(team.start, day), team];
  const { cover } = view.value;
  const away = inOrder(team.people).flatMap((person) => {
    const absence = shifts.find(({ code, times }) => !times && code === currentRow(person)[day]);
    return absence ? person.name + (onSlot ? ` (${absence.name || absence.code})` : "") : [];
  });
  return (
    <div class="day-view stack">
      <h2>
        {formatDate(date, "long")} {onSlot && date === today() && <Badge tone="info">Today</Badge>}
      </h2>
      {cover.some(({ kind }) => kind === "shared") && <Shared day={day} />}
      <div class="day-shifts">
        {cover
          .filter(({ label }) => !label)
          .map(({ code, kind, slots }) => {
            const slot = slots[day];
            if (!slot || slot.have + slot.need.max === 0) return null;
            const isOpen = slot.shortage > 0 || slot.lacking.length > 0;
            return (
              <section key={code} class="card stack tight">
                <div class="row">
                  <ShiftChip shifts={shifts} code={code} />
                  <h3 class="grow">
                    {shiftName(shifts, code)}{" "}
                    <span class="hint">{timesText(shifts.find((shift) => shift.code === code))}</span>
                  </h3>
                  <Badge tone={isOpen ? "danger" : "neutral"}>
                    {kind === "counted" ? t("{count} on", { count: slot.have }) : haveText(slot)}
                    {slot.lacking.length > 0 && `, ${t("no {skills}", { skills: slot.lacking.join(t(" or ")) })}`}
                  </Badge>
                </div>
                <OnShift ward={team} slot={{ date, shift: code }} places={order.value.places} isPlain={!onSlot} />
                {onSlot && isOpen && (
                  <Button
                    size="small"
                    aria-label={`Find cover for ${shiftName(shifts, code)}`}
                    onClick={() => onSlot({ date, shift: code })}
                  >
                    Find cover
                  </Button>
                )}
              </section>
            );
          })}
      </div>
      {away.length > 0 && (
        <p>
          <strong>{t("Away:")}</strong> {away.join(", ")}
        </p>
      )}
      {onSlot ? <DayNoteField key={date} date={date} /> : <p>{noteOn(team, date)}</p>}
    </div>
  );
}
