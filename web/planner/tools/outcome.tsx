import { highlight } from "../../grid/selection.ts";
import {
  Badge,
  Disclosure,
  daysBetween,
  formatDate,
  formatDates,
  formatPercent,
  LongList,
  Notice,
  Stat,
  Stats,
  shiftName,
} from "../../ui/index.ts";
import type { Change, DatedShift, Outcome, Violation } from "../../wasm/planner.js";
import { ward } from "../store.ts";

export const personName = (id: number) => ward.value.people.find((person) => person.id === id)?.name ?? "Someone";

/** "Tue 9 Feb Evening". */
export const slotName = (slot: DatedShift) => `${formatDate(slot.date)} ${shiftName(ward.value.shifts, slot.shift)}`;

/** Rings the cells of these changes on the grid. */
export function pointAt(changes: Pick<Change, "person" | "from" | "to">[]) {
  const { people, start } = ward.peek();
  highlight.value = changes.flatMap(({ person, from, to }) => {
    const row = people.findIndex(({ id }) => id === person);
    return [to, from].flatMap((end) => (end ? { row, day: daysBetween(start, end.date) } : []));
  });
}

export function OutcomeFigures({ outcome: { before, after } }: { outcome: Outcome }) {
  return (
    <div role="status">
      <Stats>
        <Stat label="Open places" before={before.openPlaces} value={after.openPlaces} />
        <Stat label="Changed days" before={before.changedDays} value={after.changedDays} />
        <Stat label="Everyone keeps" value={formatPercent(after.lowestKept)} />
        {before.wanting + after.wanting > 0 && (
          <Stat label="Below preferred" before={before.wanting} value={after.wanting} />
        )}
        {ward.value.comfort && <Stat label="Discomforts" before={before.discomforts} value={after.discomforts} />}
        {ward.value.people.some(({ wishes }) => wishes.length > 0) && (
          <Stat label="Unmet wishes" before={before.unmetWishes} value={after.unmetWishes} />
        )}
      </Stats>
    </div>
  );
}

/** The hard rules that accepting would leave broken. */
export function BrokenRules({ outcome: { broken } }: { outcome: Outcome }) {
  if (broken.length === 0) return null;
  return (
    <Notice tone="danger">
      <strong>{broken.length === 1 ? "1 rule is" : `${broken.length} rules are`} still broken</strong>
      <ViolationList items={broken} first={2} />
    </Notice>
  );
}

function ViolationList({ items, first }: { items: Violation[]; first?: number }) {
  const show = ({ person, first, last }: Violation) =>
    pointAt([{ person, to: { date: first, shift: "" }, from: { date: last, shift: "" } }]);
  return (
    <LongList items={items} first={first}>
      {(found) => (
        <button type="button" class="list-button" onClick={() => show(found)}>
          <strong>
            {personName(found.person)}, {formatDates(found.first, found.last)}
          </strong>
          <span class="hint">{found.text}</span>
        </button>
      )}
    </LongList>
  );
}

/** What the tool has left undone. */
export function UnfilledList({ outcome }: { outcome: Outcome }) {
  return (
    <>
      {outcome.leftOut.length > 0 && <Notice>{outcome.leftOut.join(" ")} “Fill the rest” heeds it all.</Notice>}
      <StillShort outcome={outcome} />
    </>
  );
}

function StillShort({ outcome: { unfilled } }: { outcome: Outcome }) {
  if (unfilled.length === 0) return null;
  return (
    <Disclosure title={`Still open (${unfilled.reduce((sum, { open }) => sum + open, 0)})`} open={unfilled.length <= 3}>
      <LongList items={unfilled}>
        {({ slot, shared, missing, skills, why }) => (
          <>
            <div class="row spread">
              <strong>{shared ? `${formatDate(shared[0])} ${shared[1]}` : slotName(slot)}</strong>
              <Badge tone="danger">
                {[missing > 0 && `${missing} short`, skills.length > 0 && `Lacks ${skills.join(", ")}`]
                  .filter(Boolean)
                  .join(" · ")}
              </Badge>
            </div>
            <p class="hint">{why}</p>
          </>
        )}
      </LongList>
    </Disclosure>
  );
}

export function DiscomfortList({ outcome: { discomforts } }: { outcome: Outcome }) {
  if (discomforts.length === 0) return null;
  return (
    <Disclosure title={`Discomforts (${discomforts.length})`} open={discomforts.length <= 3}>
      <ViolationList items={discomforts} />
    </Disclosure>
  );
}

export function ChangeList({ outcome: { changes } }: { outcome: Outcome }) {
  if (changes.length === 0) return <p class="muted">This changes nobody's shifts.</p>;
  return (
    <Disclosure title={`Changes (${changes.length})`}>
      <LongList items={changes}>
        {(change) => (
          <button type="button" class="list-button" onClick={() => pointAt([change])}>
            <strong>{personName(change.person)}</strong>
            <span class="hint">{change.reason}</span>
          </button>
        )}
      </LongList>
    </Disclosure>
  );
}
