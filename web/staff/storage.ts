// Drafts go to localStorage, which writes at once: a tap just before the page closes is not lost.
import { latestVersion, type Migration, readMigrated } from "../storage/migrate.ts";
import type { Draft, LinkContents } from "../wasm/staff.js";

/** A field that the core reads with a default needs no step here. Any other change to {@link Saved} does. */
const MIGRATIONS: Migration[] = [];
const prefix = (version: number) => `selfroster.draft.${version}.`;
const PREFIX = prefix(latestVersion(MIGRATIONS));

export interface Saved {
  draft: Draft;
  /** The JSON of what the planner held when the draft was begun. */
  base: string;
  /** The last reply made: its time in seconds since 1970, and the JSON of its draft. */
  sent?: { written: number; draft: string };
}

export const draftKey = ({ teamId, start, round }: LinkContents, person: number) =>
  `${PREFIX}${teamId}.${start}.${round}.${person}`;

export const nameKey = ({ teamId }: LinkContents) => `selfroster.name.1.${teamId}`;

export const loadDraft = (key: string) =>
  readMigrated(MIGRATIONS, (version) => load(key.replace(PREFIX, prefix(version)))) as Saved | undefined;

export function load<Value>(key: string): Value | undefined {
  try {
    return JSON.parse(localStorage.getItem(key) ?? "null") ?? undefined;
  } catch {
    return undefined;
  }
}

/** Says whether the browser took it. Undefined removes the entry. */
export function save(key: string, value: unknown): boolean {
  try {
    if (value === undefined) localStorage.removeItem(key);
    else localStorage.setItem(key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}
