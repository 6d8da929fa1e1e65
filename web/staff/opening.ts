// From a link and the keys on this phone to the person whose calendar it shows.
import { load } from "../storage/local.ts";
import type { LinkContents } from "../wasm/staff.js";
import { staff } from "../worker/staff.ts";
import type { Seat } from "./session.ts";
import { type KeptLink, keepLink, keptKeys, nameKey } from "./storage.ts";

export interface Place {
  seat: Seat;
  name: string;
  /** As this person sees it. */
  contents: LinkContents;
}

export interface Opened {
  kept: KeptLink;
  contents: LinkContents;
  /** Everyone who can use the link here: with a key, or for proposals also without. */
  places: Place[];
}

export async function open(link: string): Promise<Opened> {
  const contents = await staff.openLink(link, undefined);
  const { teamId, start, days, step, made, revision, audience, people } = contents;
  const places = new Map<number, Place>();
  for (const { link: key, person } of keptKeys().filter((key) => key.teamId === teamId && audience === "team")) {
    const own = places.has(person) ? undefined : await staff.openLink(link, key).catch(() => undefined);
    if (own?.audience === "person")
      places.set(person, { seat: { link, key, person }, name: own.people[0]?.name ?? "", contents: own });
  }
  for (const { id, name } of people)
    if (!places.has(id)) places.set(id, { seat: { link, person: id }, name, contents });
  const kept = {
    link,
    teamId,
    start,
    days,
    step,
    made,
    revision,
    owner: audience === "person" ? people[0]?.id : undefined,
  };
  keepLink(kept);
  return { kept, contents, places: [...places.values()] };
}

/** The person who last used this phone, or the only one that the link opens for. */
export function usualPlace({ contents, places }: Opened): Place | undefined {
  const own = places.filter((place) => place.contents.audience === "person");
  const last = load<number>(nameKey(contents));
  return places.find(({ seat }) => seat.person === last) ?? (own.length === 1 ? own[0] : undefined);
}
