// What a phone keeps: drafts, keys and the latest links.
import { load, save, storedKeys } from "../storage/local.ts";
import { latestVersion, type Migration, readMigrated } from "../storage/migrate.ts";
import { addDays, today } from "../ui/format.ts";
import type { Draft, LinkContents, OwnKey } from "../wasm/staff.js";

/** A field that the core reads with a default needs no step here. Any other change to {@link Saved} does. */
const MIGRATIONS: Migration[] = [];
const prefix = (version: number) => `selfroster.draft.${version}.`;
const PREFIX = prefix(latestVersion(MIGRATIONS));

export interface Saved {
  draft: Draft;
  /** The JSON of what the planner held when the draft was begun. */
  base: string;
  /** The last reply made: its time in seconds since 1970, the JSON of its draft, and whether it left the page. */
  sent?: { written: number; draft: string; isPassedOn?: boolean };
}

export const draftKey = ({ teamId, start, round }: LinkContents, person: number) =>
  `${PREFIX}${teamId}.${start}.${round}.${person}`;

export const nameKey = ({ teamId }: { teamId: string }) => `selfroster.name.1.${teamId}`;

export const loadDraft = (key: string) =>
  readMigrated(MIGRATIONS, (version) => load(key.replace(PREFIX, prefix(version)))) as Saved | undefined;

const KEYS = "selfroster.keys.1";
const LINKS = "selfroster.links.1";
/** How long a period stays after its last day. */
const DAYS_KEPT = 7;
const STEPS = ["proposals", "adjust", "publish"];

export interface KeptLink extends Pick<LinkContents, "teamId" | "start" | "days" | "step" | "made" | "revision"> {
  link: string;
  /** Whose personal link it is. */
  owner?: number;
}

/** The newest first. Withdrawn keys stay, since they open the links of their time. */
export const keptKeys = () => load<OwnKey[]>(KEYS) ?? [];

export function keepKey(key: OwnKey): boolean {
  save(nameKey(key), key.person);
  return save(KEYS, [key, ...keptKeys().filter(({ link }) => link !== key.link)]);
}

/** Above zero when `a` is the newer. A later revision of the roster outranks an older one that was sent again. */
export const byAge = (a: KeptLink, b: KeptLink) =>
  (a.revision && b.revision && a.revision - b.revision) ||
  a.made - b.made ||
  STEPS.indexOf(a.step) - STEPS.indexOf(b.step);

export const isSamePeriod = (a: KeptLink, b: KeptLink) => a.teamId === b.teamId && a.start === b.start;

/** Of the periods that are not long over, the newest first. */
export const keptLinks = () =>
  (load<KeptLink[]>(LINKS) ?? [])
    .filter(({ start, days }) => addDays(start, days + DAYS_KEPT) > today())
    .sort((a, b) => byAge(b, a));

export function keepLink(kept: KeptLink) {
  const isRival = (other: KeptLink) => isSamePeriod(other, kept) && other.owner === kept.owner;
  if (keptLinks().some((other) => isRival(other) && byAge(other, kept) > 0)) return;
  save(LINKS, [kept, ...keptLinks().filter((other) => !isRival(other))]);
}

export function forgetEverything() {
  for (const key of storedKeys("selfroster.").filter((key) => /^selfroster\.(draft|name|keys|links)\./.test(key)))
    save(key, undefined);
}
