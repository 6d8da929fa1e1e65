import { signal } from "@preact/signals";
import { CalendarDays, Download, FileSpreadsheet, FileText, Upload } from "lucide-preact";
import { useState } from "preact/hooks";
import { Button, Dialog, download, IconButton, Menu, MenuItem, Notice, Select, t } from "../../ui/index.ts";
import type { Ward } from "../../wasm/planner.js";
import { sheets } from "../../worker/sheets.ts";
import { openImport } from "../import/index.tsx";
import { forStaff, TeamLanguage } from "../language.tsx";
import { noteHandOut } from "../proposals/links.ts";
import { settled, ward } from "../store.ts";

const XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

const choosesCalendar = signal(false);

async function save(ending: string, type: string, write: (team: Ward) => Promise<Uint8Array | string>, name?: string) {
  await settled();
  const team = ward.peek();
  download(`${name ?? team.name} ${team.start}${ending}`, await write(team), type);
}

/** Sits in the roster's toolbar. */
export function ExportMenu() {
  return (
    <>
      <IconButton icon={Upload} label="Import from a spreadsheet" onClick={() => openImport()} />
      <Menu kind="quiet" icon={Download} label={<span class="roomy-only">Download</span>}>
        <MenuItem
          icon={FileSpreadsheet}
          hint="Roster, cover, changes and hours, ready to print."
          onClick={() => save(".xlsx", XLSX, sheets.rosterWorkbook)}
        >
          Excel workbook
        </MenuItem>
        <MenuItem
          icon={FileText}
          hint="The plain grid, for other programs."
          onClick={() => save(".csv", "text/csv", sheets.rosterCsv)}
        >
          CSV
        </MenuItem>
        <MenuItem
          icon={CalendarDays}
          hint="For Outlook, Google or a phone."
          disabled={ward.value.people.length === 0}
          onClick={() => (choosesCalendar.value = true)}
        >
          Calendars
        </MenuItem>
      </Menu>
      {choosesCalendar.value && <CalendarDialog onClose={() => (choosesCalendar.value = false)} />}
    </>
  );
}

function CalendarDialog({ onClose }: { onClose(): void }) {
  const { people, timeZone } = ward.value;
  const [id, setId] = useState<number | "everyone">("everyone");
  async function confirm() {
    await noteHandOut();
    const cancelled = forStaff(() => t("Cancelled"));
    const person = people.find((someone) => someone.id === id);
    if (person)
      await save(".ics", "text/calendar", (team) => sheets.personCalendar(team, person.id, cancelled), person.name);
    else await save(" calendars.zip", "application/zip", (team) => sheets.calendarsZip(team, cancelled));
    onClose();
  }
  return (
    <Dialog
      title="Download calendars"
      onClose={onClose}
      actions={
        <Button kind="primary" icon={Download} onClick={confirm}>
          Download
        </Button>
      }
    >
      <Select<typeof id>
        label="For"
        hint="A newer file is for the same events. Outlook and iPhones may not update them: use a calendar of its own, and replace that."
        value={id}
        options={[["everyone", "Everyone, in one zip file"], ...people.map(({ id, name }) => [id, name] as const)]}
        onChange={setId}
      />
      <TeamLanguage />
      {!timeZone && (
        <Notice>The team has no time zone, so shifts show at their clock times wherever the phone is.</Notice>
      )}
    </Dialog>
  );
}
