import { needText } from "../../grid/words.ts";
import { addDays, Badge, Button, formatDate, ShiftChip, shiftName, timesText, today } from "../../ui/index.ts";
import type { DatedShift } from "../../wasm/planner.js";
import { currentRow } from "../edits.ts";
import { view, ward } from "../store.ts";
import { cursorDay, inOrder, order } from "./arrangement.ts";
import { noteOn } from "./cells.ts";
import { DayNoteField } from "./NoteDialog.tsx";
import { OnShift } from "./OnShift.tsx";

/** Who is on, on the cursor's day. Without `onSlot` it is for the wall. */
export function DayView({ onSlot }: { onSlot?(slot: DatedShift): void }) {
  const [team, day] = [ward.value, cursorDay()];
  const [date, { shifts }] = [addDays(team.start, day), team];
  const away = inOrder(team.people).flatMap((person) => {
    const absence = shifts.find(({ code, times }) => !times && code === currentRow(person)[day]);
    return absence ? person.name + (onSlot ? ` (${absence.name || absence.code})` : "") : [];
  });
  return (
    <div class="day-view stack">
      <h2>
        {formatDate(date, "long")} {onSlot && date === today() && <Badge tone="info">Today</Badge>}
      </h2>
      <div class="day-shifts">
        {view.value.cover.map(({ code, slots }) => {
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
                  {slot.have} of {needText(slot.need)}
                  {slot.lacking.length > 0 && `, no ${slot.lacking.join(" or ")}`}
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
          <strong>Away:</strong> {away.join(", ")}
        </p>
      )}
      {onSlot ? <DayNoteField key={date} date={date} /> : <p>{noteOn(team, date)}</p>}
    </div>
  );
}
