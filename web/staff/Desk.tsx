import { Check, Send } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Account, Button, Dialog, formatDates, formatScore, Notice, say, t, useLeaveWarning } from "../ui/index.ts";
import { useAnswer } from "../ui/useAnswer.ts";
import type { StaffView } from "../wasm/staff.js";
import { Adjusting } from "./Adjusting.tsx";
import { MyRoster } from "./MyRoster.tsx";
import { Proposing } from "./Proposing.tsx";
import { SendDialog } from "./SendDialog.tsx";
import { Standing } from "./Standing.tsx";
import { type Seat, type Session, startSession } from "./session.ts";
import { Title } from "./Title.tsx";

interface Props {
  seat: Seat;
  storageKey: string;
  leave?: { label: string; run(): void };
  /** Beside the title. */
  action?: ComponentChildren;
  /** Notices about the link. */
  children?: ComponentChildren;
  /** On the planner's own device the reply is handed straight over. */
  handIn?(reply: string): Promise<void>;
}

/** One person's calendar, for whichever step their link is for. */
export function Desk(props: Props) {
  const { seat, storageKey } = props;
  const { value, error, isFresh } = useAnswer(() => startSession(seat, storageKey), [seat.link, seat.key, storageKey]);
  if (value && isFresh) return <OpenDesk {...props} session={value} />;
  return (
    <main class="staff narrow stack">
      <h1 class="visually-hidden">{t("My shifts")}</h1>
      {error ? <Notice tone="danger">{error}</Notice> : <p class="muted">{t("Opening…")}</p>}
      {error && props.leave && <Button onClick={props.leave.run}>{props.leave.label}</Button>}
    </main>
  );
}

function OpenDesk({ session, leave, action, children, handIn }: Props & { session: Session }) {
  const { view } = session.look.value;
  const [reply, setReply] = useState<string>();
  useLeaveWarning(!session.isStored.value);
  useEffect(() => {
    const follow = (event: StorageEvent) => event.key === session.key && session.follow();
    addEventListener("storage", follow);
    return () => removeEventListener("storage", follow);
  }, [session]);

  async function send() {
    const made = await session.reply();
    if (!handIn) return setReply(made);
    await handIn(made);
    session.forget();
  }
  // While a rule is broken it looks disabled, but a tap still says which rule.
  const sendButton = (
    <Button
      kind="primary"
      size="large"
      class="staff-main"
      icon={handIn ? Check : Send}
      aria-disabled={!view.canSend}
      onClick={send}
    >
      {handIn ? t("Hand in") : t("Send")}
    </Button>
  );
  const period = formatDates(view.days[0]?.date ?? "", view.days.at(-1)?.date ?? "", "full");
  return (
    <main class="staff staff-desk">
      <Title
        title={view.name}
        subtitle={`${view.team} · ${period}`}
        action={
          <>
            {leave && <Button onClick={leave.run}>{leave.label}</Button>}
            {action}
          </>
        }
      />
      <div class="staff-news stack tight">
        <Standing session={session} showsSent={!handIn} />
        {children}
        {session.notices.map((notice) => (
          <Notice key={notice.english} tone="warning">
            {say(notice)}
          </Notice>
        ))}
        {view.leave.map((news) => (
          <Notice key={news.english}>{say(news)}</Notice>
        ))}
        {!session.isStored.value && (
          <Notice tone="danger">
            {t("This browser is not storing your entries. Send them before you close this page.")}
          </Notice>
        )}
      </div>
      <Figures view={view} />
      {view.step === "proposals" && <Proposing session={session} send={sendButton} />}
      {view.step === "adjust" && <Adjusting session={session} send={sendButton} />}
      {view.step === "publish" && <MyRoster session={session} send={sendButton} />}
      {reply && <SendDialog session={session} reply={reply} onClose={() => setReply(undefined)} />}
    </main>
  );
}

function Figures({ view: { hours, score, scoreBefore, step, days, isEarly } }: { view: StaffView }) {
  const [showsAccount, setShowsAccount] = useState(false);
  const hasMoved = step === "adjust" && formatScore(scoreBefore) !== formatScore(score);
  return (
    <div class="staff-figures" role="status">
      <div class="grow">
        <p class="hint">{t("Hours")}</p>
        <button
          type="button"
          class="staff-hours"
          title={t("How your hours add up")}
          onClick={() => setShowsAccount(true)}
        >
          <strong>{say(hours.text)}</strong>
        </button>
        {showsAccount && (
          <Dialog title={t("Your hours")} onClose={() => setShowsAccount(false)}>
            <Account account={hours.account} />
          </Dialog>
        )}
        {hours.due !== undefined && (
          <div class="staff-meter">
            <span style={{ width: `${Math.min(100, (100 * hours.counted) / Math.max(1, hours.due))}%` }} />
          </div>
        )}
        <p class="hint staff-remark">{say(hours.remark)}</p>
      </div>
      {!isEarly && days.some((day) => day.slots.length > 0) && (
        <div>
          <p class="hint">{step === "adjust" ? t("Score") : t("Score so far")}</p>
          <strong>
            {hasMoved && <span class="staff-before">{formatScore(scoreBefore)} → </span>}
            {formatScore(score)}
          </strong>
          <p class="hint">{t("Low scores are changed first")}</p>
        </div>
      )}
    </div>
  );
}
