import { storedTeam } from "../storage/teams.ts";
import { ask, download, formatPeriod, toast } from "../ui/index.ts";
import { core } from "../worker/planner.ts";
import { importFiles, isTextSheet } from "./import/index.tsx";
import { receiveFiles } from "./proposals/index.tsx";
import { stamps, storageState, wardFileText } from "./saving.ts";
import { change, isOpen, markFileSaved, openNewTeam, openStoredTeam, settled, ward } from "./store.ts";

const WARD_FILE = /\.json$/i;
const SPREADSHEET = /\.(csv|tsv|xlsx|xlsm|xlsb|xls|ods)$/i;
/** Above the core's own limit, so that it gives the message without the whole of a huge file being read. */
const MOST_BYTES_READ = 32 * 1024 * 1024;

export const chooseFiles = () => document.getElementById("open-files")?.click();

export const hasUnsavedChanges = () => (stamps.value.savedAt ?? -1) < stamps.value.changedAt;

export async function saveWardFile() {
  await settled();
  const team = ward.peek();
  download(`${team.name} ${team.start}.json`, await wardFileText(team), "application/json");
  markFileSaved();
}

/** Asks first where leaving the open team would lose work that the browser refused to store. */
export async function mayLeaveTeam(): Promise<boolean> {
  await settled();
  if (!isOpen.peek() || storageState.peek() !== "refused" || !hasUnsavedChanges()) return true;
  const text = "This browser could not store your latest changes. They are lost unless you save a file.";
  const choice = await ask("Save this team first?", text, "Leave without saving", "Save file");
  if (choice === "Save file") await saveWardFile();
  return choice !== undefined;
}

/** Sends files that were chosen or dropped to the part of the app that reads them. */
export async function openFiles(files: File[]) {
  const wards = files.filter((file) => WARD_FILE.test(file.name));
  const isSheet = await Promise.all(files.map((file) => SPREADSHEET.test(file.name) || isTextSheet(file)));
  const sheets = files.filter((_, index) => isSheet[index]);
  const others = files.filter((file) => !wards.includes(file) && !sheets.includes(file));
  for (const file of wards) await openWardFile(file);
  if (sheets.length > 0) await importFiles(sheets);
  if (others.length > 0) await receiveFiles(others);
}

async function openWardFile(file: File) {
  const opened = await core.readWardFile(file.name, new Uint8Array(await file.slice(0, MOST_BYTES_READ).arrayBuffer()));
  if (!(await mayLeaveTeam())) return;
  const stored = await storedTeam(opened.id).catch(() => undefined);
  if (!stored) return openNewTeam(opened, { isSavedAsFile: true });
  // Read first, since the two may be of different versions.
  const known = await core.readWardFile(stored.name, new TextEncoder().encode(stored.file)).catch(() => undefined);
  if (JSON.stringify(known) === JSON.stringify(opened)) return openStoredTeam(opened.id);

  const text = `This browser has another version of "${stored.name}" (${formatPeriod(stored)}), last changed on ${new Date(stored.changedAt).toLocaleString()}.`;
  const choice = await ask("Replace it with the file?", text, "Open as a copy", "Replace");
  if (choice === "Open as a copy") {
    return openNewTeam({ ...opened, id: await core.newTeamId(), name: `${opened.name} (copy)` });
  }
  if (choice !== "Replace") return;
  // A stored version that can no longer be read must not stand in the way of its own backup.
  const canUndo = await openStoredTeam(opened.id).then(
    () => true,
    () => false,
  );
  if (!canUndo) return openNewTeam(opened, { isSavedAsFile: true, revision: stored.revision });
  await change("Open a file", () => opened);
  markFileSaved();
  toast(`Opened ${file.name}. Undo brings the other version back.`, { tone: "good" });
}
