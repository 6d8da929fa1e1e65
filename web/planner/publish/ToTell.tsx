import { Button, LongList, Section } from "../../ui/index.ts";
import type { RoundOverview } from "../../wasm/planner.js";
import { change } from "../store.ts";

const markTold = (ids: number[]) => change("Note who is told", { markTold: ids });

/** Whose published roster has changed. */
export function ToTell({ overview }: { overview: RoundOverview | undefined }) {
  const people = overview?.people.filter(({ toTell }) => toTell.length > 0) ?? [];
  if (people.length === 0) return null;
  const all = people.length > 1 && (
    <Button size="small" onClick={() => markTold(people.map(({ id }) => id))}>
      All are told
    </Button>
  );
  return (
    <Section title="Must be told" hint="A new team link shows them the changes." action={all}>
      <LongList items={people} first={4}>
        {({ id, name, toTell }) => (
          <div class="round-person">
            <div class="grow">
              <strong>{name}</strong>
              <p class="hint">{toTell.join("; ")}</p>
            </div>
            <Button size="small" aria-label={`${name} is told`} onClick={() => markTold([id])}>
              Told
            </Button>
          </div>
        )}
      </LongList>
    </Section>
  );
}
