import { signal } from "@preact/signals";
import { showError } from "../ui/index.ts";
import type { Draft, Look, StaffAction } from "../wasm/staff.js";
import { staff } from "../worker/staff.ts";
import { loadDraft, type Saved, save } from "./storage.ts";

export const secondsNow = () => Math.floor(Date.now() / 1000);

export type Session = Awaited<ReturnType<typeof startSession>>;

/** Whose a wish is follows from the link, and drafts that were stored without that must still compare equal. */
const fingerprint = (draft: Draft | undefined) =>
  JSON.stringify(draft, (key, value: unknown) => (key === "rationed" ? undefined : value));

/** One person working on one link. The draft is stored under `key` after every tap. */
export async function startSession(link: string, person: number, key: string) {
  const fresh = await staff.look({ link, person, draft: undefined });
  const base = fingerprint(fresh.draft);
  const fitted = (draft: Draft | undefined) => staff.look({ link, person, draft }).catch(() => fresh);

  const saved = loadDraft(key);
  let sent = saved?.sent;
  // Once everything was sent, a fresh link with shifts in it is the planner's answer, and comes first.
  const isOvertaken =
    saved?.base !== base && sent?.draft === fingerprint(saved?.draft) && fresh.draft.row.some(Boolean);
  const look = signal<Look>(saved && !isOvertaken ? await fitted(saved.draft) : fresh);
  const past = signal<Look[]>([]);
  const isStored = signal(true);
  const sitting = () => ({ link, person, draft: look.peek().draft });

  function store() {
    isStored.value = save(key, { draft: look.peek().draft, base, sent } satisfies Saved);
  }

  let queue: Promise<unknown> = Promise.resolve();
  /** Quick taps each start from the result of the last. */
  function inTurn<Result>(job: () => Promise<Result> | Result) {
    const result = queue.then(job);
    queue = result.catch(() => {});
    return result;
  }

  return {
    key,
    look,
    past,
    isStored,
    sitting,
    act: (action: StaffAction) =>
      inTurn(async () => {
        const next = await staff.act(sitting(), action);
        past.value = [...past.peek().slice(-99), look.peek()];
        look.value = next;
        store();
      }).catch(showError),
    undo: () =>
      inTurn(() => {
        look.value = past.peek().at(-1) ?? look.peek();
        past.value = past.peek().slice(0, -1);
        store();
      }),
    /** Takes over what another tab has stored. */
    follow: () =>
      inTurn(async () => {
        const other = loadDraft(key);
        if (!other) return;
        sent = other.sent;
        look.value = await fitted(other.draft);
      }),
    /** The same draft gives the same reply, and a changed one a later reply, even if the clock was put back. */
    reply: () =>
      inTurn(async () => {
        const draft = fingerprint(look.peek().draft);
        const written = sent?.draft === draft ? sent.written : Math.max(secondsNow(), (sent?.written ?? 0) + 1);
        const reply = await staff.replyLink(sitting(), written);
        sent = { written, draft };
        store();
        return reply;
      }),
    forget: () => save(key, undefined),
  };
}
