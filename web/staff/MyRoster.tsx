import { CalendarPlus, Printer, Users } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { Button, download, formatDates, LongList, Notice, printPages, ShiftChip, say, t } from "../ui/index.ts";
import type { Change, StaffDay, StaffView } from "../wasm/staff.js";
import { staff } from "../worker/staff.ts";
import { MyShare } from "./Fairness.tsx";
import { Month } from "./Month.tsx";
import { Declined } from "./Moves.tsx";
import { Requests, RosterDay } from "./Requests.tsx";
import { type Session, secondsNow } from "./session.ts";
import { WallDialog } from "./Wall.tsx";
import { namedShifts, shiftLabel, shiftTimes, slotLabel, taskText } from "./words.ts";

export function MyRoster({ session, send }: { session: Session; send: ComponentChildren }) {
  const { view } = session.look.value;
  const [open, setOpen] = useState<StaffDay | "wall">();
  const close = () => setOpen(undefined);
  const hasMore = view.wall.length + view.claimable.length > 0;
  const isUnsent = (session.status()?.[1] ?? "good") !== "good";
  async function addToCalendar() {
    const { name, text } = await staff.calendarFile(session.sitting(), secondsNow(), t("Cancelled"));
    download(name, text, "text/calendar");
  }
  return (
    <>
      <section class="staff-calendar">
        <div class="row spread">
          <div class="grow">
            <h2>{taskText("publish")}</h2>
            {hasMore && (
              <p class="hint">
                {view.wall.length > 0 ? t("Tap a day for colleagues and trades.") : t("Tap a day for open shifts.")}
              </p>
            )}
          </div>
          {view.wall.length > 0 && (
            <Button icon={Users} onClick={() => setOpen("wall")}>
              {t("Everyone")}
            </Button>
          )}
        </div>
        <Month view={view} onTap={hasMore ? setOpen : undefined} />
        <ShiftKey view={view} />
      </section>
      <div class="staff-aside">
        <Requests session={session} />
        <section class="stack tight">
          <h2>{t("What changed, and why")}</h2>
          {!view.hasProposed ? (
            <Notice>{t("You proposed no shifts, so your planner chose these.")}</Notice>
          ) : view.changes.length === 0 ? (
            <Notice tone="good">{t("Nothing. This is just what you asked for.")}</Notice>
          ) : (
            <LongList items={view.changes}>{(change) => <ChangeText view={view} change={change} />}</LongList>
          )}
        </section>
        <Declined view={view} />
        <MyShare view={view} />
      </div>
      <div class="staff-dock">
        <div class="staff-actions">
          <Button icon={Printer} onClick={() => printPages(<PrintedRoster view={view} />)}>
            {t("Print")}
          </Button>
          {isUnsent ? (
            send
          ) : (
            <Button kind="primary" size="large" class="staff-main" icon={CalendarPlus} onClick={addToCalendar}>
              {t("Add to my calendar")}
            </Button>
          )}
        </div>
      </div>
      {open === "wall" ? (
        <WallDialog view={view} onClose={close} />
      ) : (
        open && <RosterDay session={session} day={open} onClose={close} />
      )}
    </>
  );
}

function ShiftKey({ view }: { view: StaffView }) {
  const used = view.shifts.filter(({ code }) => view.days.some((day) => day.code === code));
  return (
    <p class="staff-legend hint">
      {used.map(({ code }) => (
        <span key={code}>
          <ShiftChip shifts={namedShifts(view)} code={code} /> {shiftLabel(view, code)} {shiftTimes(view, code)}
        </span>
      ))}
    </p>
  );
}

function ChangeText({ view, change: { from, to, reason, message } }: { view: StaffView; change: Change }) {
  const [was, is] = [from, to].map((end) => end && slotLabel(view, end));
  return (
    <>
      <strong>
        {was && is ? `${was} → ${is}` : is ? t("Added: {slot}", { slot: is }) : t("Dropped: {slot}", { slot: was })}
      </strong>
      <p class="hint">{say({ english: reason, message })}</p>
    </>
  );
}

function PrintedRoster({ view }: { view: StaffView }) {
  const [first, last] = [view.days[0]?.date ?? "", view.days.at(-1)?.date ?? ""];
  return (
    <div class="stack staff-printed">
      <h1>{view.name}</h1>
      <p>
        {view.team} · {formatDates(first, last, "full")} · {say(view.hours.text)}
      </p>
      <Month view={view} />
      <ShiftKey view={view} />
      {view.changes.length > 0 && <h2>{t("What changed, and why")}</h2>}
      {view.changes.map((change, place) => (
        <div key={place}>
          <ChangeText view={view} change={change} />
        </div>
      ))}
    </div>
  );
}
