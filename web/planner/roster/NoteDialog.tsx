import { addDays, Button, Dialog, formatDate, TextField } from "../../ui/index.ts";
import { ward } from "../store.ts";
import { cursorDay, cursorPerson } from "./arrangement.ts";
import { noteOn, setNote } from "./cells.ts";

export function DayNoteField({ date }: { date: string }) {
  return (
    <TextField
      label="Note on the day"
      hint="It is printed under the roster."
      value={noteOn(ward.value, date)}
      onChange={(text) => setNote(date, undefined, text)}
    />
  );
}

/** For the cell under the cursor, and its day. */
export function NoteDialog({ onClose }: { onClose(): void }) {
  const [person, date] = [ward.value.people[cursorPerson() ?? -1], addDays(ward.value.start, cursorDay())];
  return (
    <Dialog
      title={formatDate(date, "long")}
      onClose={onClose}
      actions={
        <Button kind="primary" onClick={onClose}>
          Done
        </Button>
      }
    >
      {person && (
        <TextField
          label={`Note on ${person.name}`}
          hint="Only planners see it."
          autofocus
          value={noteOn(ward.value, date, person.id)}
          onChange={(text) => setNote(date, person.id, text)}
        />
      )}
      <DayNoteField date={date} />
    </Dialog>
  );
}
