// After publishing: who works when, and asking for an open shift or a trade.
import { X } from "lucide-preact";
import { useState } from "preact/hooks";
import {
  Badge,
  Button,
  Dialog,
  formatDate,
  formatDates,
  IconButton,
  Select,
  ShiftChip,
  t,
  today,
} from "../ui/index.ts";
import type { DatedShift, Requested, StaffDay, StaffView } from "../wasm/staff.js";
import type { Session } from "./session.ts";
import { namedShifts, shiftLabel, shiftTimes, slotLabel } from "./words.ts";

function inWords(view: StaffView, asked: Requested): string {
  if ("claim" in asked) return t("Work {slot}", { slot: slotLabel(view, asked.claim) });
  if ("leave" in asked)
    return `${shiftLabel(view, asked.leave.code)}, ${formatDates(asked.leave.first, asked.leave.last)}`;
  const { gives, with: other, takes } = asked.trade;
  const name = view.wall.find(({ person }) => person === other)?.name ?? t("a colleague");
  const slot = slotLabel(view, gives);
  return takes
    ? t("Give {slot} to {name}, for {other}", { slot, name, other: slotLabel(view, takes) })
    : t("Give {slot} to {name}", { slot, name });
}

export function Requests({ session }: { session: Session }) {
  const {
    view,
    draft: { requests = [] },
  } = session.look.value;
  if (requests.length + view.decided.length === 0) return null;
  return (
    <section>
      <h2>{t("Your requests")}</h2>
      {requests.length > 0 && (
        <p class="hint">{t("Nothing changes until your planner approves and posts a new link.")}</p>
      )}
      <ul class="list">
        {requests.map((asked, place) => (
          <li key={inWords(view, asked)} class="staff-line">
            <span class="grow">{inWords(view, asked)}</span>
            <IconButton
              icon={X}
              label={t("Take back: {request}", { request: inWords(view, asked) })}
              onClick={() => session.act({ removeRequest: place })}
            />
          </li>
        ))}
        {view.decided.map(({ asked, granted }) => (
          <li key={inWords(view, asked)} class="staff-line">
            <span class="grow">{inWords(view, asked)}</span>
            <Badge tone={granted ? "good" : "neutral"}>{granted ? t("Approved") : t("Declined")}</Badge>
          </li>
        ))}
      </ul>
    </section>
  );
}

export function RosterDay({ session, day, onClose }: { session: Session; day: StaffDay; onClose(): void }) {
  const { view } = session.look.value;
  const [place, isAhead] = [view.days.findIndex(({ date }) => date === day.date), day.date >= today()];
  const ask = (asked: Requested) => session.act({ addRequest: asked }).then(onClose);
  const shifts = view.shifts
    .filter(({ times }) => times)
    .map(({ code }) => ({
      code,
      names: view.wall.filter((row) => row.codes[place] === code && row.person !== view.person).map((row) => row.name),
      claim: view.claimable.find((open) => isAhead && open.date === day.date && open.shift === code),
    }));
  const shown = shifts.filter(({ code, names, claim }) => code === day.code || names.length > 0 || claim);
  const rank = ({ code, claim }: (typeof shifts)[number]) => (code === day.code || claim ? 0 : 1);
  return (
    <Dialog title={formatDate(day.date, "long")} onClose={onClose}>
      {shown.length === 0 && <p class="muted">{t("No shift is open to you on this day.")}</p>}
      <ul class="list">
        {shown
          .sort((a, b) => rank(a) - rank(b))
          .map(({ code, names, claim }) => (
            <li key={code} class="staff-line">
              <ShiftChip shifts={namedShifts(view)} code={code} />
              <span class="grow">
                <strong>{shiftLabel(view, code)}</strong> <span class="hint">{shiftTimes(view, code)}</span>
                <p>{[...(code === day.code ? [t("You")] : []), ...names].join(", ")}</p>
              </span>
              {claim && (
                <Button
                  aria-label={t("Ask for {slot}", { slot: slotLabel(view, claim) })}
                  onClick={() => ask({ claim })}
                >
                  {t("Ask for it")}
                </Button>
              )}
            </li>
          ))}
      </ul>
      {isAhead && shiftTimes(view, day.code) && view.wall.length > 1 && (
        <Trade view={view} place={place} gives={{ date: day.date, shift: day.code }} onAsk={ask} />
      )}
    </Dialog>
  );
}

function Trade({
  view,
  place,
  gives,
  onAsk,
}: {
  view: StaffView;
  place: number;
  gives: DatedShift;
  onAsk(asked: Requested): unknown;
}) {
  const colleagues = view.wall.filter(
    (row) => row.person !== view.person && row.codes[place] !== gives.shift && !row.away.includes(place),
  );
  const [[id, back], choose] = useState<[number?, DatedShift?]>([]);
  const other = colleagues.find(({ person }) => person === id) ?? colleagues[0];
  if (!other) return null;
  // A colleague who works that day can only swap, and one who is free can give a shift on one of my free days.
  const isBusy = Boolean(other.codes[place]);
  const theirs = view.days.flatMap(({ date, code }, at) => {
    const shift = other.codes[at];
    return shift && date >= today() && (isBusy ? at === place : code === "") ? [{ date, shift }] : [];
  });
  const takes = isBusy ? theirs[0] : back;
  return (
    <section class="stack tight">
      <h3>{t("Propose a trade")}</h3>
      <p class="hint">{t("Agree on it with your colleague first. Your planner checks the rules.")}</p>
      <Select
        label={t("Who takes your shift")}
        options={colleagues.map(
          ({ person, name, codes }) => [person, `${name} (${shiftLabel(view, codes[place] ?? "")})`] as const,
        )}
        value={other.person}
        onChange={(person) => choose([person])}
      />
      <Select<DatedShift | undefined>
        label={t("In return")}
        options={[
          ...(isBusy ? [] : [[undefined, t("Nothing")] as const]),
          ...theirs.map((shift) => [shift, slotLabel(view, shift)] as const),
        ]}
        value={takes}
        onChange={(shift) => choose([other.person, shift])}
      />
      <Button onClick={() => onAsk({ trade: { gives, with: other.person, takes } })}>{t("Ask for this trade")}</Button>
    </section>
  );
}
