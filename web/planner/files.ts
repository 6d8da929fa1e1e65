import { type StoredTeam, storedTeam } from "../storage/teams.ts";
import { keepNextVersion } from "../storage/versions.ts";
import { ask, download, formatMoment, toast } from "../ui/index.ts";
import type { Team } from "../wasm/planner.js";
import { core } from "../worker/planner.ts";
import { changed } from "./applying.ts";
import { linkedName, saveToLinkedFile } from "./autosave.ts";
import { importFiles, isTextSheet } from "./import/index.tsx";
import { receiveFiles, showReceipts, takeIn } from "./proposals/collect.ts";
import { periodsOf } from "./reading.ts";
import { reusing } from "./reuse.ts";
import { readRecord, stamps, storageState, wardFileText } from "./saving.ts";
import {
  change,
  copyOf,
  isOpen,
  markFileSaved,
  openNewTeam,
  openPeriod,
  openStoredTeam,
  settled,
  team,
  ward,
} from "./store.ts";

const WARD_FILE = /\.json$/i;
const SPREADSHEET = /\.(csv|tsv|xlsx|xlsm|xlsb|xls|ods)$/i;
/** Above the core's own limit, so that it gives the message without the whole of a huge file being read. */
const MOST_BYTES_READ = 32 * 1024 * 1024;

export const chooseFiles = () => document.getElementById("open-files")?.click();

export const hasUnsavedChanges = () => (stamps.value.savedAt ?? -1) < stamps.value.changedAt;

export const fileName = () => `${ward.peek().name} ${ward.peek().start}.json`;

export async function saveWardFile() {
  if (linkedName.peek() && (await saveToLinkedFile("requestPermission").catch(() => false))) return;
  await settled();
  download(fileName(), await wardFileText(team.peek()), "application/json");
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

/** Sends files that were chosen or dropped to the part of the app that reads them. False if a team file was not taken in. */
export async function openFiles(files: File[]): Promise<boolean> {
  const wards = files.filter((file) => WARD_FILE.test(file.name));
  const isSheet = await Promise.all(files.map((file) => SPREADSHEET.test(file.name) || isTextSheet(file)));
  const sheets = files.filter((_, index) => isSheet[index]);
  const others = files.filter((file) => !wards.includes(file) && !sheets.includes(file));
  let isTaken = true;
  for (const file of wards) isTaken = (await openWardFile(file)) && isTaken;
  if (sheets.length > 0) await importFiles(sheets);
  if (others.length > 0) await receiveFiles(others);
  return isTaken;
}

/** Says whether the browser's team now has the file's replies and periods. */
async function openWardFile(file: File): Promise<boolean> {
  const opened = await core.readWardFile(file.name, new Uint8Array(await file.slice(0, MOST_BYTES_READ).arrayBuffer()));
  if (!(await mayLeaveTeam())) return false;
  const { id, start } = opened.ward;
  const stored = await storedTeam(id).catch(() => undefined);
  const known = stored && (await readRecord(stored).catch(() => undefined));
  if (!known)
    return stored ? replaceUnreadable(opened, stored) : openNewTeam(opened, { isSavedAsFile: true }).then(() => true);

  const [mine, theirs] = [await changed(known, { merge: opened }), await changed(known, { mergeInto: opened })];
  const isSame = periodsOf(mine).every((period, place) => reusing(period, periodsOf(theirs)[place]) === period);
  const differences = isSame ? [] : await core.differences(mine, theirs);
  const text = [
    `This browser has another version of "${stored.name}", last changed on ${formatMoment(stored.changedAt)}. Whichever you choose gets the replies, the newly added people and the periods of both.`,
    ...(differences.length > 0 ? differences : ["They differ in small details."]),
  ];
  const choice = isSame
    ? "Keep mine"
    : await ask("Which version goes on?", text.join("\n"), "Open as a copy", "Use the file", "Keep mine");
  if (choice === "Open as a copy") await openNewTeam(await copyOf(opened, "copy"));
  if (choice !== "Use the file" && choice !== "Keep mine") return false;
  await openStoredTeam(id);
  keepNextVersion();
  if (choice === "Keep mine") {
    showReceipts(await takeIn({ merge: opened }));
    if (start !== ward.peek().start && periodsOf(mine).some((period) => period.start === start))
      await openPeriod(start);
  } else {
    await change("Open a file", { mergeInto: opened });
    toast(`Opened ${file.name}. Undo brings the other version back.`, { tone: "good" });
  }
  return true;
}

/** A stored version that can no longer be read must not stand in the way of its own backup. */
async function replaceUnreadable(opened: Team, { name, revision }: StoredTeam) {
  const text = `This browser has a version of "${name}" that it cannot read.`;
  if (!(await ask("Replace it with the file?", text, "Replace"))) return false;
  await openNewTeam(opened, { isSavedAsFile: true, revision });
  return true;
}
