import { Button, Dialog, Notice, Segmented, TextField } from "../../ui/index.ts";
import { isOpen, ward } from "../store.ts";
import "./import.css";
import { Files } from "./Files.tsx";
import { Notes, Preview } from "./Preview.tsx";
import { Questions } from "./Questions.tsx";
import { close, confirm, result, type Session, teamName, update } from "./session.ts";

export function ImportDialog({ session }: { session: Session }) {
  const shown = result.value;
  const isReading = session.files.length > 0 && shown?.from !== session;
  const { ward: team, error } = shown?.reading ?? {};
  const actions = (
    <>
      <span class="hint grow" role="status">
        {isReading ? "Reading…" : shown?.reading.questions.length ? "Answer the questions to go on." : ""}
      </span>
      <Button onClick={close}>Cancel</Button>
      <Button kind="primary" disabled={!team || isReading} onClick={confirm}>
        Import
      </Button>
    </>
  );
  return (
    <Dialog title="Import from a spreadsheet" wide onClose={close} actions={actions}>
      <Files session={session} used={shown?.from.files === session.files ? shown.reading.sheets : []} />
      {shown && (
        <>
          {(team || (isOpen.value && !session.role)) && (
            <div class="import-destination">
              {isOpen.value && !session.role && (
                <Segmented
                  label="Put it in"
                  value={shown.adds}
                  options={[
                    [true, ward.value.name],
                    [false, "A new team"],
                  ]}
                  onChange={(adds) => update({ adds })}
                />
              )}
              {team && !shown.adds && (
                <TextField label="Team name" live value={teamName.value} onChange={(name) => (teamName.value = name)} />
              )}
            </div>
          )}
          {error && (
            <Notice tone="danger">
              <strong>{error.place}</strong>: {error.problem}. {error.next}
            </Notice>
          )}
          <Questions result={shown} answers={session.answers} />
          {team && <Preview team={team} result={shown} answers={session.answers} />}
          <Notes notes={shown.reading.notes} answers={session.answers} />
        </>
      )}
    </Dialog>
  );
}
