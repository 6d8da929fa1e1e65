// Drafts go to localStorage, which writes at once: a tap just before the page closes is not lost.
import type { Draft, LinkContents } from "../wasm/staff.js";

/** The "1" in the keys is the version of this shape. */
export interface Saved {
  draft: Draft;
  /** The JSON of what the planner held when the draft was begun. */
  base: string;
  /** The last reply made: its time in seconds since 1970, and the JSON of its draft. */
  sent?: { written: number; draft: string };
}

export const draftKey = ({ teamId, start, round }: LinkContents, person: number) =>
  `selfroster.draft.1.${teamId}.${start}.${round}.${person}`;

export const nameKey = ({ teamId }: LinkContents) => `selfroster.name.1.${teamId}`;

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
