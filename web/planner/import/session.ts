// One import, from the first file to the planner's confirmation. Every change reads all the files again.
import { signal } from "@preact/signals";
import { errorText, toast } from "../../ui/index.ts";
import type { Answers, Destination, Question, Reading, Role } from "../../wasm/sheets.js";
import { core } from "../../worker/planner.ts";
import { sheets } from "../../worker/sheets.ts";
import { mayLeaveTeam } from "../files.ts";
import { change, isOpen, openNewTeam, ward } from "../store.ts";

/** Above the core's own limit, so that it gives the message without the whole of a huge file being read. */
const MOST_BYTES_READ = 32 * 1024 * 1024;

export interface Sheet {
  name: string;
  bytes: Uint8Array;
  role: Role | undefined;
}

export interface Session {
  files: Sheet[];
  answers: Answers;
  /** What new files are taken for. */
  role?: Role;
  /** Whether the sheets go into the open team. Left to the files until the planner chooses. */
  adds?: boolean;
}

export interface Result {
  /** The session that this was read from. */
  from: Session;
  reading: Reading;
  adds: boolean;
  /** Every question so far, so that an answer can be changed after it has settled its question. */
  asked: Question[];
}

export const session = signal<Session | undefined>(undefined);
export const result = signal<Result | undefined>(undefined);
export const teamName = signal("");

export function start(role?: Role) {
  result.value = undefined;
  session.value = { files: [], answers: {}, role, adds: role && true };
  teamName.value = "New team";
}

export function close() {
  session.value = undefined;
}

export async function addFiles(files: File[]) {
  const read = async (file: File) => ({
    name: file.name,
    bytes: new Uint8Array(await file.slice(0, MOST_BYTES_READ).arrayBuffer()),
    role: session.peek()?.role,
  });
  const added = await Promise.all(files.map(read));
  // A file that comes again has been corrected.
  const kept = session.peek()?.files.filter((old) => !added.some(({ name }) => name === old.name)) ?? [];
  await update({ files: [...kept, ...added] });
}

export function addPaste(text: string) {
  const pastes = session.peek()?.files.filter(({ name }) => name.startsWith("Pasted cells")).length ?? 0;
  return addFiles([new File([text], pastes === 0 ? "Pasted cells" : `Pasted cells ${pastes + 1}`)]);
}

export const answer = (answers: Answers) => update({ answers: { ...session.peek()?.answers, ...answers } });

export async function update(changes: Partial<Session>) {
  const before = session.peek();
  if (!before) return;
  const now = { ...before, ...changes };
  session.value = now;
  const isSameInput = now.files === result.peek()?.from.files && now.adds === result.peek()?.from.adds;
  const earlier = isSameInput ? (result.peek()?.asked ?? []) : [];
  const outcome = now.files.length > 0 ? await interpret(now).catch((error) => failed(now, error)) : undefined;
  if (session.peek() !== now) return;
  const isNew = (question: Question) => earlier.every((old) => questionKey(old) !== questionKey(question));
  result.value = outcome && { ...outcome, from: now, asked: [...earlier, ...outcome.reading.questions.filter(isNew)] };
}

export const questionKey = ({ asked }: Question) => (asked.kind === "code" ? `code ${asked.code}` : asked.kind);

function failed(from: Session, error: unknown) {
  const problem = errorText(error).replace(/\.$/, "");
  const reading = { questions: [], sheets: [], notes: [], assumed: [], ward: undefined };
  return { adds: from.adds ?? false, reading: { ...reading, error: { place: "The files", problem, next: "" } } };
}

function read({ files, answers }: Session, destination: Destination) {
  const contents = files.map(({ bytes }) => bytes);
  return sheets.readSheets({ files: files.map(({ name, role }) => ({ name, role })), destination, answers }, contents);
}

async function interpret(from: Session): Promise<Pick<Result, "reading" | "adds">> {
  if (isOpen.peek() && from.adds !== false) {
    const reading = await read(from, { ward: ward.peek() });
    if (from.adds || belongsToOpenTeam(reading)) return { reading, adds: true };
  }
  return { reading: await read(from, {}), adds: false };
}

/** A roster or demand must fit the team's period and people. Other sheets are of no use without a team. */
function belongsToOpenTeam({ sheets, ward: merged }: Reading) {
  if (!sheets.some(({ role }) => role === "roster" || role === "demand")) return true;
  return merged !== undefined && merged.people.length <= 1.5 * ward.peek().people.length;
}

export async function confirm() {
  const [now, shown] = [session.peek(), result.peek()];
  const team = shown?.reading.ward;
  if (!now || !team) return;
  if (shown.adds) {
    // The team may have changed in another tab since the preview.
    await change("Import", async (open) => {
      const merged = (await read(now, { ward: open })).ward;
      if (!merged) throw new Error("The team has changed, and the files no longer fit it.");
      return merged;
    });
    close();
    return toast("Imported. Undo takes it back.", { tone: "good" });
  }
  if (!(await mayLeaveTeam())) return;
  // Read once more, since calendar events are known by the team's name.
  const name = teamName.peek().trim() || "New team";
  const fresh = { ...((await read(now, { name })).ward ?? team), id: await core.newTeamId() };
  // A roster is shown at once; without one there is more to set up.
  const hasRoster = shown.reading.sheets.some(({ role }) => role === "roster");
  const named = hasRoster ? await core.openStep(fresh, "proposals").catch(() => fresh) : fresh;
  // The browser may name a zone that the core does not know.
  const inZone = { ...named, timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone };
  await openNewTeam(inZone).catch(() => openNewTeam(named));
  close();
}
