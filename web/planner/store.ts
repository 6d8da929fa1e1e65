// The open team. It is never changed in place: each change makes a new one, which keeps undo cheap.
import { batch, computed, signal } from "@preact/signals";
import { onTabNews, rememberOpenTeam, tellTabs } from "../storage/tabs.ts";
import { type StoredTeam, storedTeam, storeTeam } from "../storage/teams.ts";
import { showError, toast } from "../ui/index.ts";
import type { Applied, Command, RosterView, Team, Ward } from "../wasm/planner.js";
import { alone, applyTo, changed } from "./applying.ts";
import { periodsOf } from "./reading.ts";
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

/** A function is called when the changes before it are through, and must not call `change` itself. */
type Wanted = Command | ((now: Ward) => Command | Promise<Command>);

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

async function applied(wanted: Wanted) {
  const result = await applyTo(team.peek(), typeof wanted === "function" ? await wanted(ward.peek()) : wanted);
  if (result.notes.length > 0) toast(result.notes.join(" "), { tone: "warning" });
  return result;
}

/** One step of undo, which is stored. If the core refuses it, the promise fails with a message fit to show. */
export function change(label: string, wanted: Wanted): Promise<Applied> {
  return inTurn(async () => {
    const result = await applied(wanted);
    if (result.team !== team.peek()) commit(result.team, await viewOf(result.team.ward), remembering(label));
    return result;
  });
}

/**
 * Like {@link change}, for what can be done again on another tab's version if that tab wrote first. Without a label it
 * is for a key or a roster that has gone out, which undo cannot take back.
 */
export function changeInAnyTab(label: string | undefined, wanted: Wanted): Promise<Applied> {
  return inTurn(async () => {
    for (;;) {
      await written();
      const [now, mayRetry, result] = [team.peek(), storageState.peek() === "stored", await applied(wanted)];
      if (result.team === now) return result;
      let isBeaten = false;
      const retry = () => {
        isBeaten = true;
      };
      if (!label) handOuts++;
      const past = label ? remembering(label) : history.peek();
      commit(result.team, await viewOf(result.team.ward), past, mayRetry ? retry : undefined);
      await written();
      if (!isBeaten) return result;
      await showStored(now.ward.id, now.ward.start);
    }
  });
}

export const changeForGood = (wanted: Wanted) => changeInAnyTab(undefined, wanted);

/** Like {@link change}, for cells. They show at once, and the view follows. */
export function changeAtOnce(label: string, wanted: Wanted): Promise<void> {
  return inTurn(async () => {
    const [past, { team: next }] = [remembering(label), await applied(wanted)];
    if (next === team.peek()) return;
    shown.value = { ...opened(), team: next };
    void refreshView();
    commit(next, opened().view, past);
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
    const next = hasGoneOut ? (await applyTo(now, { restore: last.team })).team : last.team;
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
    const { team: next } = await applyTo(team.peek(), { openPeriod: date });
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
  await show(start && isElsewhere ? await changed(stored, { openPeriod: start }) : stored, record);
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
    const [now, next] = [Date.now(), await changed("ward" in fresh ? fresh : alone(fresh), "giveSecret")];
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

export const copyOf = (own: Team, remark: string) => changed(own, { copy: { name: `${own.ward.name} (${remark})` } });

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
