// The open team. A ward is never changed in place: each change makes a new one, which keeps undo cheap.
import { batch, computed, signal } from "@preact/signals";
import { onTabNews, rememberOpenTeam, tellTabs } from "../storage/tabs.ts";
import { type StoredTeam, storedTeam, storeTeam } from "../storage/teams.ts";
import { showError, toast } from "../ui/index.ts";
import type { RosterView, Ward } from "../wasm/planner.js";
import { core } from "../worker/planner.ts";
import { reusing } from "./reuse.ts";
import { stamps, storageState, store, teamRecord, written } from "./saving.ts";

const UNDO_STEPS = 100;

export interface Shown {
  ward: Ward;
  view: RosterView;
}

interface Past {
  label: string;
  ward: Ward;
}

/** Stays set after a team is closed, so that screens on their way out can still read it. */
const shown = signal<Shown | undefined>(undefined);

function opened(): Shown {
  if (!shown.value) throw new Error("No team is open.");
  return shown.value;
}

export const isOpen = signal(false);
/** Read these two only while {@link isOpen}. The view can lag a moment behind an edit on the grid. */
export const ward = computed(() => opened().ward);
export const view = computed(() => opened().view);
export const history = signal<{ undo: Past[]; redo: Past[] }>({ undo: [], redo: [] });

/** The view of a changed team, sharing what it can with the one on screen. */
export const viewOf = async (next: Ward) => reusing(shown.peek()?.view, await core.view(next));

let queue: Promise<unknown> = Promise.resolve();

/** One job at a time, so that each starts from the result of the last. */
function inTurn<Result>(job: () => Promise<Result> | Result): Promise<Result> {
  const result = queue.then(job);
  queue = result.catch(() => {});
  return result;
}

/** Settles when all changes so far are made and stored. */
export const settled = () => queue.then(written);

function commit(next: Shown, past: typeof history.value, onClash = keepBothVersions) {
  batch(() => {
    shown.value = next;
    history.value = past;
    store(next.ward, { changedAt: Date.now() }, onClash);
  });
}

const remembering = (label: string) => ({
  undo: [...history.peek().undo, { label, ward: ward.peek() }].slice(-UNDO_STEPS),
  redo: [],
});

/**
 * Changes the team as one step of undo, and stores it. The core checks the result first: if it or `make` fails,
 * nothing changes and the promise fails with a message fit to show. `make` must not call `change` itself.
 */
export function change(label: string, make: (ward: Ward) => Ward | Promise<Ward>): Promise<void> {
  return inTurn(async () => {
    const next = await make(ward.peek());
    if (next !== ward.peek()) commit({ ward: next, view: await viewOf(next) }, remembering(label));
  });
}

/**
 * Like {@link change}, for what can be done again on another tab's version if that tab wrote first. Without a label
 * it is no step of undo, as for a key or a roster that has gone out.
 */
export function changeInAnyTab(label: string | undefined, make: (ward: Ward) => Ward | Promise<Ward>): Promise<void> {
  return inTurn(async () => {
    for (let isBeaten = true; isBeaten; ) {
      await written();
      isBeaten = false;
      const [now, mayRetry] = [ward.peek(), storageState.peek() === "stored"];
      const next = reusing(now, await make(now));
      if (next === now) return;
      const retry = () => {
        isBeaten = true;
      };
      commit(
        { ward: next, view: await viewOf(next) },
        label ? remembering(label) : history.peek(),
        mayRetry ? retry : undefined,
      );
      await written();
      if (isBeaten) await showStored(now.id);
    }
  });
}

/** Like {@link change}, for edits that cannot make a ward invalid. They show at once, and the view follows. */
export function changeAtOnce(label: string, make: (ward: Ward) => Ward): Promise<void> {
  return inTurn(() => {
    const next = make(ward.peek());
    if (next === ward.peek()) return;
    commit({ ward: next, view: view.peek() }, remembering(label));
    void refreshView();
  });
}

let refreshing = false;

/** Edits that arrive meanwhile are all covered by one more round. */
async function refreshView() {
  if (refreshing) return;
  refreshing = true;
  try {
    for (let seen: Ward | undefined; seen !== ward.peek(); ) {
      seen = ward.peek();
      const fresh = await viewOf(seen);
      if (seen === ward.peek()) shown.value = { ward: seen, view: fresh };
    }
  } catch (error) {
    showError(error);
  }
  refreshing = false;
}

function travel(direction: "undo" | "redo") {
  return inTurn(async () => {
    const [now, { undo, redo }] = [ward.peek(), history.peek()];
    const last = history.peek()[direction].at(-1);
    if (!last) return;
    // What has gone out to staff cannot be taken back.
    const next = reusing(last.ward, await core.withKeysOf(last.ward, now));
    const left = { label: last.label, ward: now };
    const past =
      direction === "undo"
        ? { undo: undo.slice(0, -1), redo: [...redo, left] }
        : { undo: [...undo, left], redo: redo.slice(0, -1) };
    commit({ ward: next, view: await viewOf(next) }, past);
  });
}

export const undo = () => travel("undo");
export const redo = () => travel("redo");

export function markFileSaved() {
  store(ward.peek(), { savedAt: Date.now() }, keepBothVersions);
}

async function show(next: Ward, record: Pick<StoredTeam, "revision" | "changedAt" | "savedAt">) {
  const nextView = await core.view(next);
  await written();
  batch(() => {
    shown.value = { ward: next, view: nextView };
    history.value = { undo: [], redo: [] };
    stamps.value = { revision: record.revision, changedAt: record.changedAt, savedAt: record.savedAt };
    storageState.value = "stored";
    isOpen.value = true;
  });
  rememberOpenTeam(next.id);
}

async function showStored(id: string) {
  const record = await storedTeam(id);
  if (!record) throw new Error("That team is no longer in this browser. Open its file.");
  await show(await core.readWardFile(record.name, new TextEncoder().encode(record.file)), record);
}

export function openStoredTeam(id: string): Promise<void> {
  return inTurn(async () => {
    await showStored(id);
    tellTabs({ team: id, event: "opened" });
  });
}

/** Stores a team that this browser does not have yet, and opens it. Its id comes from `core.newTeamId()`. */
export function openNewTeam(team: Ward, { isSavedAsFile = false, revision = 0 } = {}): Promise<void> {
  return inTurn(async () => {
    const [now, next] = [Date.now(), await core.withSecret(team)];
    await show(next, { revision, changedAt: now, savedAt: isSavedAsFile ? now : undefined });
    store(next, {}, keepBothVersions);
    // Asks the browser not to evict the teams. It may say no.
    void navigator.storage?.persist?.().catch(() => {});
  });
}

export function closeTeam(): Promise<void> {
  return inTurn(async () => {
    await written();
    isOpen.value = false;
    rememberOpenTeam(undefined);
  });
}

export async function copyOf(team: Ward, remark: string): Promise<Ward> {
  const copy = await core.edited(team, { copy: await core.newTeamId() });
  return core.withSecret({ ...copy, name: `${team.name} (${remark})` });
}

/** Two tabs changed the team at once. This tab's version becomes a team of its own, and the other's is shown. */
function keepBothVersions() {
  const job = async () => {
    await written();
    if (storageState.peek() === "stored") return;
    const mine = ward.peek();
    const copy = await copyOf(mine, "this tab's version");
    await storeTeam(await teamRecord(copy, { revision: 1, changedAt: Date.now(), savedAt: undefined }));
    await showStored(mine.id);
    const text = `Another tab changed this team first, and its version is now shown. Yours is kept as "${copy.name}".`;
    toast(text, { tone: "warning", stays: true });
  };
  inTurn(job).catch(() => {
    storageState.value = "refused";
  });
}

onTabNews(({ team, event }) => {
  const isAboutMine = () => isOpen.peek() && ward.peek().id === team;
  if (!isAboutMine()) return;
  if (event === "opened") tellTabs({ team, event: "openHereToo" });
  if (event === "openHereToo") toast("This team is also open in another tab. Changes show in both.");
  if (event !== "stored") return;
  inTurn(async () => {
    await written();
    if (!isAboutMine() || storageState.peek() !== "stored") return;
    await showStored(team);
    toast("Updated with changes from another tab.");
  }).catch(showError);
});
