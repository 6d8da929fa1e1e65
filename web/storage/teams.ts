import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB } from "idb";

/** A team in this browser. Its ward file has a version of its own, and is brought up to date when it is read. */
export interface StoredTeam {
  id: string;
  name: string;
  start: string;
  days: number;
  people: number;
  /** The text of a ward file. */
  file: string;
  /** Goes up with each write, so that a tab can tell when another has written. */
  revision: number;
  /** Milliseconds since 1970. */
  changedAt: number;
  /** When a ward file was last saved or opened. */
  savedAt: number | undefined;
}

interface Schema extends DBSchema {
  teams: { key: string; value: StoredTeam };
}

type Upgrade = (db: IDBPDatabase<Schema>, transaction: IDBPTransaction<Schema, "teams"[], "versionchange">) => unknown;

/** Step `n` makes version `n + 1` of the database. Steps are only ever added. */
const UPGRADES: Upgrade[] = [(db) => db.createObjectStore("teams", { keyPath: "id" })];

let opening: Promise<IDBPDatabase<Schema>> | undefined;

async function database() {
  const forget = () => {
    opening = undefined;
  };
  opening ??= openDB<Schema>("selfroster", UPGRADES.length, {
    async upgrade(db, oldVersion, _, transaction) {
      for (const step of UPGRADES.slice(oldVersion)) await step(db, transaction);
    },
    blocking: (_, __, event) => {
      (event.target as IDBDatabase).close();
      forget();
    },
    terminated: forget,
  });
  opening.catch(forget);
  return opening;
}

/** The latest changed first. */
export async function storedTeams(): Promise<StoredTeam[]> {
  return (await (await database()).getAll("teams")).sort((a, b) => b.changedAt - a.changedAt);
}

export const storedTeam = async (id: string) => (await database()).get("teams", id);

export const deleteStoredTeam = async (id: string) => (await database()).delete("teams", id);

/** Writes the team, unless this revision is already taken. Says whether it wrote, and over what. */
export async function storeTeam(team: StoredTeam): Promise<{ replaced: StoredTeam | undefined } | false> {
  const transaction = (await database()).transaction("teams", "readwrite");
  const write = async () => {
    const stored = await transaction.store.get(team.id);
    if (stored && stored.revision >= team.revision) return false;
    await transaction.store.put(team);
    return { replaced: stored };
  };
  const [written] = await Promise.all([write(), transaction.done]);
  return written;
}
