// One import, from the first file to the planner's confirmation. Every change reads all the files again.
import { signal } from "@preact/signals";
import { errorText, toast, today } from "../../ui/index.ts";
import type { Command, Team } from "../../wasm/planner.js";
import type { Answers, Destination, Question, Reading, Role, Ward } from "../../wasm/sheets.js";
import { core } from "../../worker/planner.ts";
import { sheets } from "../../worker/sheets.ts";
import { alone, changed } from "../applying.ts";
import { mayLeaveTeam } from "../files.ts";
import { change, isOpen, openNewTeam, team } from "../store.ts";

/** Above the core's own limit, so that it gives the message without the whole of a huge file being read. */
const MOST_BYTES_READ = 32 * 1024 * 1024;

export interface Sheet {
  name: string;
  bytes: Uint8Array;
  role: Role | undefined;
}

/** The open period, the one after it, or a new team. */
export type Into = "open" | "next" | "new";

export interface Session {
  files: Sheet[];
  answers: Answers;
  /** What new files are taken for. */
  role?: Role;
  /** Left to the files until the planner chooses. */
  into?: Into;
  /** The planner's word on a roster whose period has begun. */
  isWorked?: boolean;
}

export interface Result {
  /** The session that this was read from. */
  from: Session;
  reading: Reading;
  into: Into;
  /** Every question so far, so that an answer can be changed after it has settled its question. */
  asked: Question[];
}

export const session = signal<Session | undefined>(undefined);
export const result = signal<Result | undefined>(undefined);
/** What the planner has typed. */
export const teamName = signal<string | undefined>(undefined);

/** The core says "Team" where the sheet has no title. */
export const nameFor = ({ name }: Ward) => teamName.value ?? (name === "Team" ? "New team" : name);

export function start(role?: Role) {
  result.value = undefined;
  session.value = { files: [], answers: {}, role, into: role && "open" };
  teamName.value = undefined;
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

export function answerRow(name: string, isPerson: boolean) {
  const { people = [], skip = [] } = session.peek()?.answers ?? {};
  const names = (list: string[], belongs: boolean) =>
    list.filter((other) => other !== name).concat(belongs ? name : []);
  return answer({ people: names(people, isPerson), skip: names(skip, !isPerson) });
}

export async function update(changes: Partial<Session>) {
  const before = session.peek();
  if (!before) return;
  const now = { ...before, ...changes };
  session.value = now;
  const from = result.peek()?.from;
  const isSameInput = now.files === from?.files && now.into === from.into && now.answers.lines === from.answers.lines;
  const earlier = isSameInput ? (result.peek()?.asked ?? []) : [];
  const outcome = now.files.length > 0 ? await interpret(now).catch((error) => failed(now, error)) : undefined;
  if (session.peek() !== now) return;
  const isNew = (question: Question) => earlier.every((old) => questionKey(old) !== questionKey(question));
  result.value = outcome && { ...outcome, from: now, asked: [...earlier, ...outcome.reading.questions.filter(isNew)] };
}

export const questionKey = ({ asked }: Question) =>
  `${asked.kind} ${asked.kind === "code" ? asked.code : asked.kind === "row" ? asked.name : ""}`;

function failed(from: Session, error: unknown) {
  const problem = errorText(error).replace(/\.$/, "");
  const nothing = { questions: [], sheets: [], notes: [], assumed: [], pictures: [], colours: [], layout: {} };
  const reading: Reading = {
    ...nothing,
    ward: undefined,
    fullTime: undefined,
    error: { place: "The files", problem, next: "" },
  };
  return { into: from.into ?? "new", reading };
}

function read({ files, answers }: Session, destination: Destination) {
  const contents = files.map(({ bytes }) => bytes);
  return sheets.readSheets({ files: files.map(({ name, role }) => ({ name, role })), destination, answers }, contents);
}

const opening = ({ later: [next] }: Team, into: Into): Command =>
  into === "open" ? { all: [] } : next ? { openPeriod: next.start } : { startNextPeriod: { days: undefined } };

const at = async (own: Team, into: Into) => (into === "open" ? own : changed(own, opening(own, into)));

async function interpret(from: Session): Promise<Pick<Result, "reading" | "into">> {
  const own = isOpen.peek() && from.into !== "new" ? team.peek() : undefined;
  // A sheet with bare day numbers fits either, and is not meant to replace a roster that is out.
  const likely: Into[] = own?.ward.round.step === "publish" ? ["next", "open"] : ["open", "next"];
  for (const into of own ? (from.into ? [from.into] : likely) : []) {
    const period = await at(own as Team, into).catch((error) => (from.into ? Promise.reject(error) : undefined));
    const reading = period && (await read(from, { ward: period.ward }));
    if (reading && (from.into || belongs(reading, period.ward, into))) return { reading, into };
  }
  return { reading: await read(from, {}), into: "new" };
}

/** A roster or demand must fit the period and its people. Other sheets are of no use without a team. */
function belongs({ sheets, ward: merged, questions, pictures }: Reading, { people }: Ward, into: Into) {
  if (!sheets.some(({ role }) => role === "roster" || role === "demand")) return into === "open";
  if (merged) return merged.people.length <= 1.5 * people.length;
  const names = pictures.flatMap(({ rows }) => rows.flat()).filter(({ part }) => part === "names");
  const known = names.filter(({ text }) => people.some(({ name }) => text.includes(name)));
  return questions.length > 0 && 2 * known.length > names.length;
}

const hasRoster = ({ sheets }: Reading) => sheets.some(({ role }) => role === "roster");

/** A new team's roster whose period has begun may be the one that people work. With a demand, it is there to be finished. */
export const mayBeWorked = ({ reading, into }: Result) =>
  into === "new" &&
  hasRoster(reading) &&
  reading.sheets.every(({ role }) => role !== "demand") &&
  !!reading.ward &&
  reading.ward.start <= today();

/** A roster is shown at once; without one there is more to set up. */
const withRosterShown = (fresh: Ward, isWorked = false) =>
  changed(alone(fresh), { goTo: isWorked ? "publish" : "proposals" }).then(
    (own) => own.ward,
    () => fresh,
  );

export async function confirm() {
  const [now, shown] = [session.peek(), result.peek()];
  const preview = shown?.reading.ward;
  if (!now || !preview) return;
  if (shown.into !== "new") {
    // The team may have changed in another tab since the preview.
    await change("Import", async () => {
      const merged = (await read(now, { ward: (await at(team.peek(), shown.into)).ward })).ward;
      if (!merged) throw new Error("The team has changed, and the files no longer fit it.");
      const isFirstRoster = merged.round.step === "setUp" && shown.into === "next" && hasRoster(shown.reading);
      return {
        all: [opening(team.peek(), shown.into), { import: isFirstRoster ? await withRosterShown(merged) : merged }],
      };
    });
    close();
    return toast("Imported. Undo takes it back.", { tone: "good" });
  }
  if (!(await mayLeaveTeam())) return;
  // Read once more, since calendar events are known by the team's name.
  const name = nameFor(preview).trim() || "New team";
  const fresh = { ...((await read(now, { name })).ward ?? preview), id: await core.newTeamId() };
  const named = hasRoster(shown.reading) ? await withRosterShown(fresh, mayBeWorked(shown) && now.isWorked) : fresh;
  // The browser may name a zone that the core does not know.
  const inZone = { ...named, timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone };
  await openNewTeam(inZone).catch(() => openNewTeam(named));
  close();
}
