// The open team. It is never changed in place: each change makes a new one, which keeps undo cheap.
import { batch, computed, signal } from "@preact/signals";
import { onTabNews, rememberOpenTeam, tellTabs } from "../storage/tabs.ts";
import { type StoredTeam, storedTeam, storeTeam } from "../storage/teams.ts";
import { showError, toast } from "../ui/index.ts";
import type { RosterView, Team, Ward } from "../wasm/planner.js";
import { core } from "../worker/planner.ts";
import { withPeriod, withRows } from "./carry.ts";
import { periodsOf, withEachPeriod } from "./edits.ts";
import { reusing } from "./reuse.ts";
import { readRecord, stamps, storageState, store, teamRecord, written } from "./saving.ts";
import { calm, viewOf } from "./viewing.ts";

const UNDO_STEPS = 100;

export interface Shown {
  ward: Ward;
  view: RosterView;
}

interface Past {
  label: string;
  team: Team;
  handOuts: number;
}

type Maker<Value> = (now: Value) => Value | Promise<Value>;

/** Stays set after a team is closed, so that screens on their way out can still read it. */
const shown = signal<{ team: Team; view: RosterView } | undefined>(undefined);

function opened() {
  if (!shown.value) throw new Error("No team is open.");
  return shown.value;
}

export const isOpen = signal(false);
/** Read these three only while {@link isOpen}. The view can lag a moment behind an edit on the grid. */
export const team = computed(() => opened().team);
/** The period that is open. */
export const ward = computed(() => team.value.ward);
export const view = computed(() => calm(ward.value, opened().view));
export const history = signal<{ undo: Past[]; redo: Past[] }>({ undo: [], redo: [] });
/** Counts the changes made in this tab. */
export const changesMade = signal(0);

/** Counts the changes that undo leaves alone. */
let handOuts = 0;
let queue: Promise<unknown> = Promise.resolve();

/** One job at a time, so that each starts from the result of the last. */
function inTurn<Result>(job: () => Promise<Result> | Result): Promise<Result> {
  const result = queue.then(job);
  queue = result.catch(() => {});
  return result;
}

/** Settles when all changes so far are made and stored. */
export const settled = () => queue.then(written);

const remembering = (label: string) => ({
  undo: [...history.peek().undo, { label, team: team.peek(), handOuts }].slice(-UNDO_STEPS),
  redo: [],
});

function commit(next: Team, nextView: RosterView, past: typeof history.value, onClash = keepBothVersions) {
  batch(() => {
    shown.value = { team: next, view: nextView };
    history.value = past;
    changesMade.value++;
    store(next, { changedAt: Date.now() }, onClash);
  });
}

/**
 * Changes the team as one step of undo, and stores it. The core checks the result first: if it or `make` fails,
 * nothing changes and the promise fails with a message fit to show. `make` must not call `change` itself.
 */
export function changeTeam(label: string, make: Maker<Team>): Promise<void> {
  return inTurn(async () => {
    const next = await make(team.peek());
    if (next !== team.peek()) commit(next, await viewOf(next.ward), remembering(label));
  });
}

/** Like {@link changeTeam}, for the open period. */
export const change = (label: string, make: Maker<Ward>) =>
  changeTeam(label, async (now) => withPeriod(now, await make(now.ward)));

/** Like {@link changeTeam}, for what can be done again on another tab's version if that tab wrote first. */
export function changeInAnyTab(label: string | undefined, make: Maker<Team>): Promise<void> {
  return inTurn(async () => {
    for (let isBeaten = true; isBeaten; ) {
      await written();
      isBeaten = false;
      const [now, mayRetry] = [team.peek(), storageState.peek() === "stored"];
      const next = reusing(now, await make(now));
      if (next === now) return;
      const retry = () => {
        isBeaten = true;
      };
      if (!label) handOuts++;
      commit(next, await viewOf(next.ward), label ? remembering(label) : history.peek(), mayRetry ? retry : undefined);
      await written();
      if (isBeaten) await showStored(now.ward.id, now.ward.start);
    }
  });
}

/** For a key or a roster that has gone out, which undo cannot take back. */
export const changeForGood = (make: Maker<Ward>) =>
  changeInAnyTab(undefined, async (now) => ({ ...now, ward: await make(now.ward) }));

/** Like {@link change}, for edits of cells, which cannot make a ward invalid. They show at once, and the view follows. */
export function changeAtOnce(label: string, make: (ward: Ward) => Ward): Promise<void> {
  return inTurn(async () => {
    const [now, next, past] = [team.peek(), make(ward.peek()), remembering(label)];
    if (next === now.ward) return;
    shown.value = { ...opened(), team: { ...now, ward: next } };
    void refreshView();
    const carried = await withRows(now, next).catch((error) => {
      showError(error);
      return team.peek();
    });
    commit(carried, opened().view, past);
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
      if (seen === ward.peek()) shown.value = { team: team.peek(), view: fresh };
    }
  } catch (error) {
    showError(error);
  }
  refreshing = false;
}

function travel(direction: "undo" | "redo") {
  return inTurn(async () => {
    const [now, { undo, redo }] = [team.peek(), history.peek()];
    const last = history.peek()[direction].at(-1);
    if (!last) return;
    const hasGoneOut = last.handOuts !== handOuts || last.team.ward.lastId !== now.ward.lastId;
    const next = hasGoneOut ? reusing(last.team, await core.withKeysOf(last.team, now)) : last.team;
    const left = { label: last.label, team: now, handOuts };
    const past =
      direction === "undo"
        ? { undo: undo.slice(0, -1), redo: [...redo, left] }
        : { undo: [...undo, left], redo: redo.slice(0, -1) };
    commit(next, await viewOf(next.ward), past);
  });
}

export const undo = () => travel("undo");
export const redo = () => travel("redo");

/** Looking at another period is no change, but a reload comes back to it. */
export function openPeriod(date: string): Promise<void> {
  return inTurn(async () => {
    const next = await core.openPeriod(team.peek(), date);
    shown.value = { team: next, view: await viewOf(next.ward) };
    store(next, {}, keepBothVersions);
  });
}

export function markFileSaved() {
  store(team.peek(), { savedAt: Date.now() }, keepBothVersions);
}

async function show(next: Team, record: Pick<StoredTeam, "revision" | "changedAt" | "savedAt">) {
  const nextView = await viewOf(next.ward);
  await written();
  batch(() => {
    shown.value = { team: next, view: nextView };
    history.value = { undo: [], redo: [] };
    stamps.value = { revision: record.revision, changedAt: record.changedAt, savedAt: record.savedAt };
    storageState.value = "stored";
    isOpen.value = true;
  });
  rememberOpenTeam(next.ward.id);
}

/** At the period from `start`, if it has one: two tabs may each be at their own. */
async function showStored(id: string, start?: string) {
  const record = await storedTeam(id);
  if (!record) throw new Error("That team is no longer in this browser. Open its file.");
  const stored = await readRecord(record);
  const isElsewhere = start !== stored.ward.start && periodsOf(stored).some((period) => period.start === start);
  await show(start && isElsewhere ? await core.openPeriod(stored, start) : stored, record);
}

export function openStoredTeam(id: string): Promise<void> {
  return inTurn(async () => {
    await showStored(id);
    tellTabs({ team: id, event: "opened" });
  });
}

/** Stores a team that this browser does not have yet, and opens it. Its id comes from `core.newTeamId()`. */
export function openNewTeam(fresh: Team | Ward, { isSavedAsFile = false, revision = 0 } = {}): Promise<void> {
  return inTurn(async () => {
    const [now, next] = [
      Date.now(),
      await withSecret("ward" in fresh ? fresh : { earlier: [], ward: fresh, later: [] }),
    ];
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

const withSecret = async (own: Team): Promise<Team> => ({ ...own, ward: await core.withSecret(own.ward) });

export async function copyOf(own: Team, remark: string): Promise<Team> {
  const [copy, name] = [await core.newTeamId(), `${own.ward.name} (${remark})`];
  return withSecret(await withEachPeriod(own, (period) => core.edited({ ...period, name }, { copy })));
}

/** Two tabs changed the team at once. This tab's version becomes a team of its own, and the other's is shown. */
function keepBothVersions() {
  const job = async () => {
    await written();
    if (storageState.peek() === "stored") return;
    const [{ id, start }, copy] = [ward.peek(), await copyOf(team.peek(), "this tab's version")];
    await storeTeam(await teamRecord(copy, { revision: 1, changedAt: Date.now(), savedAt: undefined }));
    await showStored(id, start);
    const text = `Another tab changed this team first, and its version is now shown. Yours is kept as "${copy.ward.name}".`;
    toast(text, { tone: "warning", stays: true });
  };
  inTurn(job).catch(() => {
    storageState.value = "refused";
  });
}

onTabNews(({ team: id, event }) => {
  const isAboutMine = () => isOpen.peek() && ward.peek().id === id;
  if (!isAboutMine()) return;
  if (event === "opened") tellTabs({ team: id, event: "openHereToo" });
  if (event === "openHereToo") toast("This team is also open in another tab. Changes show in both.");
  if (event !== "stored") return;
  inTurn(async () => {
    await written();
    if (!isAboutMine() || storageState.peek() !== "stored") return;
    const { changedAt } = stamps.peek();
    await showStored(id, ward.peek().start);
    if (stamps.peek().changedAt !== changedAt) toast("Updated with changes from another tab.");
  }).catch(showError);
});
