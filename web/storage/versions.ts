// Earlier versions of each team, and the file that it is saved to. They have a database of their own, since the
// teams must open even where these cannot.
import { type DBSchema, openDB } from "idb";
import type { StoredTeam } from "./teams.ts";

const MOST_VERSIONS = 30;
const MOST_CHARACTERS = 60_000_000;
const INTERVAL = 10 * 60_000;

export interface LinkedFile {
  handle: FileSystemFileHandle;
  /** When it was last written from here. */
  modified: number;
}

interface Schema extends DBSchema {
  versions: { key: [string, number]; value: StoredTeam };
  files: { key: string; value: LinkedFile };
}

let opening: ReturnType<typeof openDB<Schema>> | undefined;

function database() {
  opening ??= openDB<Schema>("selfroster-versions", 1, {
    upgrade(db) {
      db.createObjectStore("versions", { keyPath: ["id", "revision"] });
      db.createObjectStore("files");
    },
  });
  return opening;
}

const allOf = (id: string) => IDBKeyRange.bound([id, 0], [id, Infinity]);
const lastKept = new Map<string, number>();

/** The latest first. */
export const versionsOf = async (id: string) => (await (await database()).getAll("versions", allOf(id))).reverse();

/** For a large change: the team is kept as it is before it, however recent the last version. */
export const keepNextVersion = () => lastKept.clear();

/** Keeps a stored team that a change has replaced. */
export async function keepVersionIfDue(record: StoredTeam) {
  const { id } = record;
  if (Date.now() - (lastKept.get(id) ?? -Infinity) < INTERVAL) return;
  try {
    lastKept.set(id, Date.now());
    const db = await database();
    await db.put("versions", record);
    const room = Math.max(2, Math.min(MOST_VERSIONS, Math.floor(MOST_CHARACTERS / record.file.length)));
    for (const key of (await db.getAllKeys("versions", allOf(id))).slice(0, -room)) await db.delete("versions", key);
  } catch {
    // The team itself comes first.
  }
}

export const linkedFile = async (id: string) => (await database()).get("files", id);

export async function linkFile(id: string, file: LinkedFile | undefined) {
  const db = await database();
  await (file ? db.put("files", file, id) : db.delete("files", id));
}

export async function forgetVersions(id: string) {
  await (await database()).delete("versions", allOf(id));
  await linkFile(id, undefined);
}
