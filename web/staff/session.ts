import { signal } from "@preact/signals";
import { save } from "../storage/local.ts";
import { formatMoment, showError, type Tone, t } from "../ui/index.ts";
import type { Draft, Kept, Look, Sitting, StaffAction } from "../wasm/staff.js";
import { staff } from "../worker/staff.ts";
import { loadDrafts, relatedDraftKeys } from "./storage.ts";

export const secondsNow = () => Math.floor(Date.now() / 1000);

export type Session = Awaited<ReturnType<typeof startSession>>;

/** Whose a wish is follows from the link, and drafts that were stored without that must still compare equal. */
const fingerprint = (draft: Draft | undefined) =>
  JSON.stringify(draft, (key, value: unknown) => (key === "rationed" ? undefined : value));

/** A person at a link, with the key that opens their part of it. */
export type Seat = Omit<Sitting, "draft">;

/** One person working on one link. The draft is stored under `key` after every tap. */
export async function startSession(seat: Seat, key: string) {
  async function resume() {
    const resumed = await staff.resume({ ...seat, draft: undefined }, loadDrafts(key));
    return { ...resumed, look: await staff.look({ ...seat, draft: resumed.kept.draft }) };
  }

  const first = await resume();
  const [kept, look] = [signal<Kept>(first.kept), signal<Look>(first.look)];
  const past = signal<Look[]>([]);
  const isStored = signal(true);
  const sitting = () => ({ ...seat, draft: look.peek().draft });

  function store(next = kept.peek()) {
    kept.value = { ...next, draft: look.peek().draft };
    isStored.value = save(key, kept.peek());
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
    /** What this link has done to the entries that were made with an earlier one. */
    notices: first.notices,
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
        const other = await resume();
        [kept.value, look.value] = [other.kept, other.look];
      }),
    reply: () =>
      inTurn(async () => {
        const sent = await staff.send(sitting(), kept.peek(), secondsNow());
        store(sent.kept);
        return sent.link;
      }),
    markPassedOn: () => store({ ...kept.peek(), isPassedOn: true }),
    /** Where the person's answer stands. None where nothing is asked. */
    status(): [text: string, tone: Tone] | undefined {
      const [{ draft, view }, { base, sent, isPassedOn, received, written = 0 }] = [look.value, kept.value];
      const is = (other: Draft | undefined) => fingerprint(draft) === fingerprint(other);
      const isIn = received !== undefined && received >= written;
      if (view.step === "publish" && is(base) && (isIn || !sent)) return undefined;
      if (isIn && is(base)) return [t("Your planner has your answer"), "good"];
      if (isPassedOn && is(sent)) return [t("Sent {moment}", { moment: formatMoment(1000 * written) }), "good"];
      return isIn || isPassedOn ? [t("Changes not sent yet"), "warning"] : [t("Not sent yet"), "neutral"];
    },
    forget() {
      for (const own of relatedDraftKeys(key)) save(own, undefined);
    },
  };
}
