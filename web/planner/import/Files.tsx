import { FileSpreadsheet, FolderOpen, Plus, X } from "lucide-preact";
import { useRef } from "preact/hooks";
import { Button, Field, IconButton, Select, showError } from "../../ui/index.ts";
import type { Role, SheetUse } from "../../wasm/sheets.js";
import { addFiles, addPaste, type Session, update } from "./session.ts";

const ROLES: Record<Role, { label: string; needs: string }> = {
  roster: { label: "Roster", needs: "Names, dates and shift codes or times, laid out as you have them." },
  shifts: { label: "Shifts", needs: "The columns code, name, start and end." },
  demand: { label: "Demand", needs: "A row for each shift, with a number under each date or weekday." },
  staff: { label: "Staff", needs: "A column name, and any of hours, skills, shifts and weekends." },
  history: { label: "Previous roster", needs: "The roster that ends the day before this period." },
  wishes: { label: "Wishes", needs: "The columns name, date and wish, and perhaps shift and strength." },
  openShifts: {
    label: "Open shifts",
    needs: "The columns date, start and end, and perhaps number, skill, unit and occupation.",
  },
};

const ROLE_OPTIONS = Object.entries(ROLES).map(([role, { label }]) => [role as Role, label] as const);

/** The files so far with what each is read as, and the ways to add more. */
export function Files({ session, used }: { session: Session; used: SheetUse[] }) {
  const { files, role } = session;
  const picker = useRef<HTMLInputElement>(null);
  function picked(input: HTMLInputElement) {
    addFiles([...(input.files ?? [])]).catch(showError);
    input.value = "";
  }
  function detected(source: number) {
    const labels = used.filter((use) => use.source === source).map((use) => ROLES[use.role].label);
    return labels.length > 0 && !files[source]?.role ? `${[...new Set(labels)].join(", ")} (detected)` : "Detect";
  }
  const input = (
    <input
      ref={picker}
      type="file"
      hidden
      multiple
      accept=".csv,.tsv,.txt,.xlsx,.xlsm,.xlsb,.xls,.ods"
      onChange={(event) => picked(event.currentTarget)}
    />
  );
  if (files.length === 0) {
    return (
      <>
        <div class="import-drop stack">
          <FileSpreadsheet size={32} aria-hidden="true" />
          <strong>{role ? `${ROLES[role].label}: drop the file here` : "Drop last month's roster here"}</strong>
          <p class="muted">
            {role
              ? ROLES[role].needs
              : "Its layout can stay as it is. Sheets of shifts, demand and staff may come along."}
          </p>
          <Button kind="primary" icon={FolderOpen} onClick={() => picker.current?.click()}>
            Choose files
          </Button>
          <p class="hint">Excel, OpenDocument or CSV. Nothing leaves this device.</p>
          {input}
        </div>
        <Field label="Or copy the cells in Excel, with their headings, and paste them here">
          {(control) => (
            <textarea
              {...control}
              class="input"
              rows={2}
              onInput={({ inputType, currentTarget }) =>
                inputType === "insertFromPaste" && addPaste(currentTarget.value)
              }
            />
          )}
        </Field>
      </>
    );
  }
  return (
    <div>
      <ul class="import-files" aria-label="Files">
        {files.map((file, index) => (
          <li key={file.name}>
            <FileSpreadsheet size={16} aria-hidden="true" />
            <span class="import-file-name">{file.name}</span>
            <Select<Role | undefined>
              label={`What ${file.name} holds`}
              hideLabel
              value={file.role}
              options={[[undefined, detected(index)], ...ROLE_OPTIONS]}
              onChange={(role) => update({ files: files.with(index, { ...file, role }) })}
            />
            <IconButton
              icon={X}
              label={`Remove ${file.name}`}
              onClick={() => update({ files: files.toSpliced(index, 1) })}
            />
          </li>
        ))}
      </ul>
      <Button kind="quiet" size="small" icon={Plus} onClick={() => picker.current?.click()}>
        Add a file
      </Button>
      {input}
    </div>
  );
}
