import { type StoredTeam, storedTeam } from "../storage/teams.ts";
import { ask, download, formatMoment, toast } from "../ui/index.ts";
import type { Ward } from "../wasm/planner.js";
import { core } from "../worker/planner.ts";
import { importFiles, isTextSheet } from "./import/index.tsx";
import { receiveFiles, showReceipts, takeIn } from "./proposals/collect.ts";
import { reusing } from "./reuse.ts";
import { stamps, storageState, wardFileText } from "./saving.ts";
import { change, copyOf, isOpen, markFileSaved, openNewTeam, openStoredTeam, settled, ward } from "./store.ts";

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
  if (!known) return replaceUnreadable(opened, stored);
  const [mine, theirs] = [await withRepliesOf(known, opened), await withRepliesOf(opened, known)];
  const text = [
    `This browser has another version of "${stored.name}", last changed on ${formatMoment(stored.changedAt)}. Whichever you choose gets the replies of both.`,
    ...(await core.differences(mine, theirs)),
  ];
  const choices = ["Open as a copy", "Use the file", "Keep mine"];
  const isSame = reusing(mine, theirs) === mine;
  const choice = isSame
    ? "Keep mine"
    : await ask(
        "Which version goes on?",
        [...text, ...(text.length === 1 ? ["Only small details."] : [])].join("\n"),
        ...choices,
      );
  if (choice === undefined) return;
  if (choice === "Open as a copy") return openNewTeam(await copyOf(opened, "copy"));
  await openStoredTeam(opened.id);
  if (choice === "Keep mine") return showReceipts(await takeIn((now) => core.merged(now, opened)));
  await change("Open a file", (now) => withRepliesOf(opened, now));
  if (reusing(opened, theirs) === opened) markFileSaved();
  toast(`Opened ${file.name}. Undo brings the other version back.`, { tone: "good" });
}

const withRepliesOf = async (team: Ward, other: Ward) => (await core.merged(team, other)).ward ?? team;

/** A stored version that can no longer be read must not stand in the way of its own backup. */
async function replaceUnreadable(opened: Ward, { name, revision }: StoredTeam) {
  const text = `This browser has a version of "${name}" that it cannot read.`;
  if (await ask("Replace it with the file?", text, "Replace"))
    await openNewTeam(opened, { isSavedAsFile: true, revision });
}
