import { Ban, ChevronLeft, ChevronRight, Pin, X } from "lucide-preact";
import { Button, Disclosure, daysBetween, IconButton, LongList } from "../../ui/index.ts";
import type { Change, Refusal, Swap, Ward } from "../../wasm/planner.js";
import { currentRow } from "../reading.ts";
import { change } from "../store.ts";
import { personName, slotName } from "../tools/outcome.tsx";

/** The rows as they stand after change number `last`. */
export function withSwapsUpTo(ward: Ward, changes: Pick<Change, "person" | "from" | "to">[], last: number): string[][] {
  const rows = new Map(ward.people.map((person) => [person.id, [...currentRow(person)]]));
  for (const { person, from, to } of changes.slice(0, last + 1)) {
    const row = rows.get(person) ?? [];
    if (from && row[daysBetween(ward.start, from.date)] === from.shift) row[daysBetween(ward.start, from.date)] = "";
    if (to) row[daysBetween(ward.start, to.date)] = to.shift;
  }
  return [...rows.values()];
}

const pin = (person: number, date: string) =>
  change("Pin", { mark: { mark: "pin", cells: [{ person, date }], on: true } });

interface SwapsProps {
  swaps: Swap[];
  /** The swap being looked at. */
  at: number | undefined;
  onStep(at: number | undefined): void;
  onRefuse(refusal: Refusal): void;
}

export function Swaps({ swaps, at, onStep, onRefuse }: SwapsProps) {
  if (swaps.length === 0) return null;
  const swap = at === undefined ? undefined : swaps[at];
  const step = (by: number) => {
    const next = at === undefined ? (by > 0 ? 0 : swaps.length - 1) : at + by;
    onStep(next in swaps ? next : undefined);
  };
  return (
    <Disclosure title={`Swaps (${swaps.length})`} open>
      <div class="stepper">
        <div class="row">
          <IconButton icon={ChevronLeft} label="Previous swap" onClick={() => step(-1)} />
          <strong class="grow">{at === undefined ? "Step through them" : `Swap ${at + 1} of ${swaps.length}`}</strong>
          <IconButton icon={ChevronRight} label="Next swap" onClick={() => step(1)} />
        </div>
        <div aria-live="polite">
          {swap && (
            <p>
              {swap.text} <span class="muted">{swap.why}</span>
            </p>
          )}
        </div>
        {swap && <SwapActions swap={swap} onRefuse={onRefuse} onShowAll={() => onStep(undefined)} />}
      </div>
      <LongList items={[...swaps.entries()]} first={2}>
        {([index, { text, why }]) => (
          <button type="button" class="list-button swap" aria-current={index === at} onClick={() => onStep(index)}>
            <span>{text}</span>
            <span class="hint">{why}</span>
          </button>
        )}
      </LongList>
    </Disclosure>
  );
}

function SwapActions({
  swap: { person, from, to },
  onRefuse,
  onShowAll,
}: Pick<SwapsProps, "onRefuse"> & { swap: Swap; onShowAll(): void }) {
  return (
    <div class="row">
      {to && (
        <Button
          size="small"
          icon={Ban}
          title="Run again without giving them this shift"
          onClick={() => onRefuse({ person, to: to.slot })}
        >
          Refuse
        </Button>
      )}
      {from && (
        <Button
          size="small"
          icon={Pin}
          title="Pin the shift that they would lose, and run again"
          onClick={() => pin(person, from.slot.date)}
        >
          Pin their shift
        </Button>
      )}
      <Button size="small" kind="quiet" title="The roster now shows the swaps up to this one" onClick={onShowAll}>
        Show all
      </Button>
    </div>
  );
}

export function Refusals({ refused, onChange }: { refused: Refusal[]; onChange(refused: Refusal[]): void }) {
  if (refused.length === 0) return null;
  return (
    <Disclosure title={`Refused (${refused.length})`} open>
      <LongList items={refused}>
        {(refusal) => {
          const text = `${personName(refusal.person)} on ${slotName(refusal.to)}`;
          return (
            <div class="row small">
              <span class="grow">{text}</span>
              <IconButton
                icon={X}
                label={`Allow ${text} again`}
                onClick={() => onChange(refused.filter((other) => other !== refusal))}
              />
            </div>
          );
        }}
      </LongList>
    </Disclosure>
  );
}
