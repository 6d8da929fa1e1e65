// Every way that a reply comes in ends here: pasted, dropped, or opened as a link.
import { signal } from "@preact/signals";
import { forgetStray, keepStray, strays } from "../../storage/strays.ts";
import { storedTeams } from "../../storage/teams.ts";
import type { CollectedReply, Command } from "../../wasm/planner.js";
import { core } from "../../worker/planner.ts";
import { mayLeaveTeam } from "../files.ts";
import { changeInAnyTab, isOpen, openStoredTeam, ward } from "../store.ts";

/** Just past the core's own limit, so that it gives the message without the whole of a huge file being read. */
const MOST_BYTES_READ = 21 * 1024 * 1024;

/** What became of the replies that were last brought in. */
export const receipts = signal<CollectedReply[]>([]);
/** A reply for a team that this browser does not have. */
export const strayReply = signal<{ text: string; isKept: boolean } | undefined>(undefined);

/** One step of undo, and none when nothing changed. */
export const takeIn = async (command: Command) => (await changeInAnyTab("Take in replies", command)).replies;

export function showReceipts(replies: CollectedReply[]) {
  receipts.value = replies;
}

export const collectText = async (text: string) => showReceipts(await takeIn({ collect: { text, insist: false } }));

export async function insistOn(held: CollectedReply) {
  const [taken] = await takeIn({ collect: { text: held.link ?? "", insist: true } });
  const shown = receipts.peek().includes(held) ? receipts.peek() : [held];
  showReceipts(shown.map((reply) => (reply === held && taken ? taken : reply)));
}

/** Opens the team that the reply is for, and takes it in there. */
export async function collectForItsTeam(text: string) {
  const open = isOpen.peek() ? [ward.peek().id] : [];
  const stored = await storedTeams().catch(() => []);
  const team = await core.teamOfReply(text, [...open, ...stored.map(({ id }) => id)]);
  if (team === undefined) {
    strayReply.value = { text, isKept: keepStray(text) };
    return;
  }
  if (!open.includes(team)) {
    if (!(await mayLeaveTeam())) return;
    await openStoredTeam(team);
  }
  await collectText(text);
}

/** Takes the replies that came before the open team did. */
export async function collectStrays() {
  const own: string[] = [];
  for (const text of strays())
    if (await core.teamOfReply(text, [ward.peek().id]).catch(() => undefined)) own.push(text);
  if (own.length === 0) return;
  await collectText(own.join("\n"));
  own.forEach(forgetStray);
}

/** Takes files that are neither ward files nor spreadsheets. */
export async function receiveFiles(files: File[]) {
  const texts: string[] = [];
  for (const file of files) {
    const text = await file.slice(0, MOST_BYTES_READ).text();
    await core.teamOfReply(text, []).catch((error: Error) => {
      throw new Error(`${file.name} holds no team, spreadsheet or reply that can be read (${error.message})`);
    });
    texts.push(text);
  }
  await (isOpen.peek() ? collectText : collectForItsTeam)(texts.join("\n"));
}
