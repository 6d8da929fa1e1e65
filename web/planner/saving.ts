// Keeps the open team in the browser's storage, and knows when its file was last saved.
import { signal } from "@preact/signals";
import { tellTabs } from "../storage/tabs.ts";
import { type StoredTeam, storeTeam } from "../storage/teams.ts";
import { keepVersionIfDue } from "../storage/versions.ts";
import type { Person, Team, Ward } from "../wasm/planner.js";
import { core } from "../worker/planner.ts";

type Stamps = Pick<StoredTeam, "revision" | "changedAt" | "savedAt">;

export const storageState = signal<"stored" | "storing" | "refused">("stored");
export const stamps = signal<Stamps>({ revision: 0, changedAt: 0, savedAt: undefined });

let fileVersion: number | undefined;
let unwritten: { team: Team; onClash(): void } | undefined;
let writing = Promise.resolve();

const texts = new WeakMap<Person, string>();

/** Most people stay as they were from one write to the next. */
function periodText({ people, ...rest }: Ward): string {
  for (const person of people) if (!texts.has(person)) texts.set(person, JSON.stringify(person));
  return `${JSON.stringify(rest).slice(0, -1)},"people":[${people.map((person) => texts.get(person))}]}`;
}

/** Asks the worker only once, so that a team can still be saved when no worker will start. */
export async function wardFileText({ earlier, ward, later }: Team): Promise<string> {
  fileVersion ??= await core.wardFileVersion();
  const others = Object.entries({ earlier, later }).map(([name, periods]) =>
    periods.length > 0 ? `,"${name}":[${periods.map(periodText)}]` : "",
  );
  return `{"format":"selfroster-ward","version":${fileVersion},"ward":${periodText(ward)}${others.join("")}}\n`;
}

export const readRecord = ({ name, file }: Pick<StoredTeam, "name" | "file">) =>
  core.readWardFile(name, new TextEncoder().encode(file));

export async function teamRecord(team: Team, { revision, changedAt, savedAt }: Stamps): Promise<StoredTeam> {
  const { id, name, start, days, people } = team.ward;
  return {
    id,
    name,
    start,
    days,
    people: people.length,
    file: await wardFileText(team),
    revision,
    changedAt,
    savedAt,
  };
}

/** Writes at once, or right after the write that is under way. `onClash` runs if another tab wrote first. */
export function store(team: Team, times: Partial<Stamps>, onClash: () => void) {
  stamps.value = { ...stamps.peek(), ...times };
  if (storageState.peek() === "stored") storageState.value = "storing";
  unwritten = { team, onClash };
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
    const record = await teamRecord(job.team, { ...stamps.peek(), revision });
    const done = await storeTeam(record);
    if (!done) return job.onClash();
    if (done.replaced && done.replaced.changedAt !== record.changedAt) void keepVersionIfDue(done.replaced);
    stamps.value = { ...stamps.peek(), revision };
    tellTabs({ team: job.team.ward.id, event: "stored" });
    if (!unwritten) storageState.value = "stored";
  } catch {
    storageState.value = "refused";
  }
}
