// What a phone keeps: drafts, keys and the latest links.
import { load, save, storedKeys } from "../storage/local.ts";
import { latestVersion, type Migration, migrated } from "../storage/migrate.ts";
import { addDays, today } from "../ui/format.ts";
import type { Draft, Kept, LinkContents, OwnKey } from "../wasm/staff.js";

/** Its `base` and `sent.draft` are the JSON of a draft. The step and the start were only in its name. */
interface FirstVersion extends Pick<Kept, "step" | "start" | "draft"> {
  base: string;
  sent?: { written: number; draft: string; isPassedOn?: boolean };
}

/** A field that the core reads with a default needs no step here. Any other change to {@link Kept} does. */
const MIGRATIONS: Migration[] = [
  (old) => {
    const { base, sent, ...rest } = old as FirstVersion;
    const read = (json: string): Draft => JSON.parse(json);
    return { ...rest, base: read(base), ...sent, draft: rest.draft, sent: sent && read(sent.draft) };
  },
];
const DRAFTS = "selfroster.draft.";
/** The version, the team, the start, the step, and whose it is. */
const DRAFT_KEY = /^selfroster\.draft\.(\d+)\.(.*)\.(\d{4}-\d\d-\d\d)\.(proposals|adjust|publish)[^.]*\.(.+)$/;

export const draftKey = ({ teamId, start, step }: LinkContents, person: number) =>
  `${DRAFTS}${latestVersion(MIGRATIONS)}.${teamId}.${start}.${step}.${person}`;

export const nameKey = ({ teamId }: { teamId: string }) => `selfroster.name.1.${teamId}`;

/** The same person's, for the same step of any period. Later versions come first. */
export function relatedDraftKeys(key: string) {
  const owner = (own: string) => own.replace(DRAFT_KEY, "$2 $4 $5");
  const related = storedKeys(DRAFTS).filter((other) => owner(other) === owner(key));
  return related.sort((a, b) => b.localeCompare(a, "en", { numeric: true }));
}

/** An entry of an earlier version stays as it is, for a tab that is still open. */
export const loadDrafts = (key: string) =>
  relatedDraftKeys(key).flatMap((own) => {
    const [, version, , start, step] = DRAFT_KEY.exec(own) ?? [];
    try {
      return [migrated(MIGRATIONS, Number(version), { start, step, ...load<object>(own) }) as Kept];
    } catch {
      return [];
    }
  });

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
