import { Button, Dialog, formatPeriod, Notice, Segmented, TextField } from "../../ui/index.ts";
import { isOpen, ward } from "../store.ts";
import "./import.css";
import { Files } from "./Files.tsx";
import { OwnSheet } from "./OwnSheet.tsx";
import { Notes, Roster, Shifts, ToCheck } from "./Preview.tsx";
import { Questions } from "./Questions.tsx";
import { close, confirm, mayBeWorked, nameFor, result, type Session, teamName, update } from "./session.ts";

export function ImportDialog({ session }: { session: Session }) {
  const shown = result.value;
  const isReading = session.files.length > 0 && shown?.from !== session;
  const { ward: team, error, pictures = [] } = shown?.reading ?? {};
  const isAsking =
    !!shown && (shown.reading.questions.length > 0 || (mayBeWorked(shown) && session.isWorked === undefined));
  const actions = (
    <>
      <span class="hint grow" role="status">
        {isReading ? "Reading…" : isAsking ? "Answer the questions to go on." : ""}
      </span>
      <Button onClick={close}>Cancel</Button>
      <Button kind="primary" disabled={!team || isReading || isAsking} onClick={confirm}>
        Import
      </Button>
    </>
  );
  return (
    <Dialog
      title="Import from a spreadsheet"
      wide={pictures.length > 0 ? "full" : true}
      onClose={close}
      actions={actions}
    >
      <Files session={session} used={shown?.from.files === session.files ? shown.reading.sheets : []} />
      {shown && (
        <>
          {(team || (isOpen.value && !session.role)) && (
            <div class="import-destination">
              {isOpen.value && !session.role && (
                <Segmented
                  label="Put it in"
                  value={shown.into}
                  options={[
                    ["open", `${ward.value.name}, ${formatPeriod(ward.value)}`],
                    ["next", "Its next period"],
                    ["new", "A new team"],
                  ]}
                  onChange={(into) => update({ into })}
                />
              )}
              {team && shown.into === "new" && (
                <TextField label="Team name" live value={nameFor(team)} onChange={(name) => (teamName.value = name)} />
              )}
            </div>
          )}
          {error && (
            <Notice tone="danger">
              <strong>{error.place}</strong>: {error.problem}.{" "}
              {error.next.includes("--layout") ? "Point at its names and its dates below." : error.next}
            </Notice>
          )}
          <Questions result={shown} answers={session.answers} />
          <ToCheck reading={shown.reading} />
          <div class="import-sides">
            <OwnSheet pictures={pictures} answers={session.answers} />
            {team && <Roster team={team} />}
          </div>
          {team && <Shifts team={team} result={shown} answers={session.answers} />}
          <Notes notes={shown.reading.notes} />
        </>
      )}
    </Dialog>
  );
}
