// Keeps the open team in the browser's storage, and knows when its file was last saved.
import { signal } from "@preact/signals";
import { tellTabs } from "../storage/tabs.ts";
import { type StoredTeam, storeTeam } from "../storage/teams.ts";
import type { Ward } from "../wasm/planner.js";
import { core } from "../worker/planner.ts";

type Stamps = Pick<StoredTeam, "revision" | "changedAt" | "savedAt">;

export const storageState = signal<"stored" | "storing" | "refused">("stored");
export const stamps = signal<Stamps>({ revision: 0, changedAt: 0, savedAt: undefined });

let fileVersion: number | undefined;
let unwritten: { ward: Ward; onClash(): void } | undefined;
let writing = Promise.resolve();

/** Asks the worker only once, so that a team can still be saved when no worker will start. */
export async function wardFileText(ward: Ward): Promise<string> {
  fileVersion ??= await core.wardFileVersion();
  return `${JSON.stringify({ format: "selfroster-ward", version: fileVersion, ward })}\n`;
}

export async function teamRecord(ward: Ward, { revision, changedAt, savedAt }: Stamps): Promise<StoredTeam> {
  const { id, name, start, days } = ward;
  return {
    id,
    name,
    start,
    days,
    people: ward.people.length,
    file: await wardFileText(ward),
    revision,
    changedAt,
    savedAt,
  };
}

/** Writes at once, or right after the write that is under way. `onClash` runs if another tab wrote first. */
export function store(ward: Ward, times: Partial<Stamps>, onClash: () => void) {
  stamps.value = { ...stamps.peek(), ...times };
  if (storageState.peek() === "stored") storageState.value = "storing";
  unwritten = { ward, onClash };
  writing = writing.then(write);
}

/** Settles when every write has succeeded or been refused. */
export const written = () => writing;

async function write() {
  const job = unwritten;
  if (!job) return;
  unwritten = undefined;
  try {
    const revision = stamps.peek().revision + 1;
    if (!(await storeTeam(await teamRecord(job.ward, { ...stamps.peek(), revision })))) return job.onClash();
    stamps.value = { ...stamps.peek(), revision };
    tellTabs({ team: job.ward.id, event: "stored" });
    if (!unwritten) storageState.value = "stored";
  } catch {
    storageState.value = "refused";
  }
}
