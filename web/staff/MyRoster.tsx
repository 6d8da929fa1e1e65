import { CalendarPlus, Printer } from "lucide-preact";
import { Button, download, formatDates, LongList, Notice, printPages, ShiftChip } from "../ui/index.ts";
import type { Change, StaffView } from "../wasm/staff.js";
import { staff } from "../worker/staff.ts";
import { Declined } from "./Adjusting.tsx";
import { MyShare } from "./Fairness.tsx";
import { Month } from "./Month.tsx";
import { type Session, secondsNow } from "./session.ts";
import { namedShifts, shiftLabel, shiftTimes, slotLabel } from "./words.ts";

export function MyRoster({ session }: { session: Session }) {
  const { view } = session.look.value;
  async function addToCalendar() {
    const { name, text } = await staff.calendarFile(session.sitting(), secondsNow());
    download(name, text, "text/calendar");
  }
  return (
    <>
      <section class="staff-calendar">
        <h2>Your roster</h2>
        <Month view={view} />
        <ShiftKey view={view} />
      </section>
      <div class="staff-aside">
        <section class="stack tight">
          <h2>What changed, and why</h2>
          {!view.hasProposed ? (
            <Notice>You proposed no shifts, so your planner chose these.</Notice>
          ) : view.changes.length === 0 ? (
            <Notice tone="good">Nothing. This is just what you asked for.</Notice>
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
            Print
          </Button>
          <Button kind="primary" size="large" class="staff-main" icon={CalendarPlus} onClick={addToCalendar}>
            Add to my calendar
          </Button>
        </div>
      </div>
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

function ChangeText({ view, change: { from, to, reason } }: { view: StaffView; change: Change }) {
  const [was, is] = [from, to].map((end) => end && slotLabel(view, end));
  return (
    <>
      <strong>{was && is ? `${was} → ${is}` : is ? `Added: ${is}` : `Dropped: ${was}`}</strong>
      <p class="hint">{reason}</p>
    </>
  );
}

function PrintedRoster({ view }: { view: StaffView }) {
  const [first, last] = [view.days[0]?.date ?? "", view.days.at(-1)?.date ?? ""];
  return (
    <div class="stack staff-printed">
      <h1>{view.name}</h1>
      <p>
        {view.team} · {formatDates(first, last, "full")} · {view.hours.text}
      </p>
      <Month view={view} />
      <ShiftKey view={view} />
      {view.changes.length > 0 && <h2>What changed, and why</h2>}
      {view.changes.map((change, place) => (
        <div key={place}>
          <ChangeText view={view} change={change} />
        </div>
      ))}
    </div>
  );
}
