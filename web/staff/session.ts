import { signal } from "@preact/signals";
import { save } from "../storage/local.ts";
import { formatMoment, showError, type Tone, t } from "../ui/index.ts";
import type { Draft, Look, Sitting, StaffAction } from "../wasm/staff.js";
import { staff } from "../worker/staff.ts";
import { loadDraft, type Saved } from "./storage.ts";

export const secondsNow = () => Math.floor(Date.now() / 1000);

export type Session = Awaited<ReturnType<typeof startSession>>;

/** Whose a wish is follows from the link, and drafts that were stored without that must still compare equal. */
const fingerprint = (draft: Draft | undefined) =>
  JSON.stringify(draft, (key, value: unknown) => (key === "rationed" ? undefined : value));

/** A person at a link, with the key that opens their part of it. */
export type Seat = Omit<Sitting, "draft">;

/** One person working on one link. The draft is stored under `key` after every tap. */
export async function startSession(seat: Seat, key: string) {
  const fresh = await staff.look({ ...seat, draft: undefined });
  const base = fingerprint(fresh.draft);
  const fitted = (draft: Draft | undefined) => staff.look({ ...seat, draft }).catch(() => fresh);

  const saved = loadDraft(key);
  const sent = signal(saved?.sent);
  // Once everything was sent, a fresh link with shifts in it is the planner's answer, and comes first.
  const isOvertaken =
    saved?.base !== base && saved?.sent?.draft === fingerprint(saved?.draft) && fresh.draft.row.some(Boolean);
  const look = signal<Look>(saved && !isOvertaken ? await fitted(saved.draft) : fresh);
  const past = signal<Look[]>([]);
  const isStored = signal(true);
  const sitting = () => ({ ...seat, draft: look.peek().draft });

  function store() {
    isStored.value = save(key, { draft: look.peek().draft, base, sent: sent.peek() } satisfies Saved);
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
        sent.value = other.sent;
        look.value = await fitted(other.draft);
      }),
    /** The same draft gives the same reply, and a changed one a later reply, even if the clock was put back. */
    reply: () =>
      inTurn(async () => {
        const draft = fingerprint(look.peek().draft);
        const last = sent.peek();
        const next =
          last?.draft === draft ? last : { written: Math.max(secondsNow(), (last?.written ?? 0) + 1), draft };
        const reply = await staff.replyLink(sitting(), next.written);
        sent.value = next;
        store();
        return reply;
      }),
    markPassedOn() {
      const last = sent.peek();
      sent.value = last && { ...last, isPassedOn: true };
      store();
    },
    /** Where the person's answer stands. None where nothing is asked. */
    status(): [text: string, tone: Tone] | undefined {
      const [{ draft, view }, last] = [look.value, sent.value];
      const [now, isIn] = [fingerprint(draft), view.received !== undefined && view.received >= (last?.written ?? 0)];
      if (view.step === "publish" && now === base && (isIn || !last)) return undefined;
      if (isIn && (now === base || now === last?.draft)) return [t("Your planner has your answer"), "good"];
      if (last?.isPassedOn && now === last.draft)
        return [t("Sent {moment}", { moment: formatMoment(1000 * last.written) }), "good"];
      return isIn || last?.isPassedOn ? [t("Changes not sent yet"), "warning"] : [t("Not sent yet"), "neutral"];
    },
    forget: () => save(key, undefined),
  };
}
