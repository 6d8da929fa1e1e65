import { useState } from "preact/hooks";
import { addDays, Button, count, formatDate, Select } from "../../ui/index.ts";
import { ward } from "../store.ts";
import type { PersonProps } from "./PersonDialog.tsx";

const DAYS_AT_A_TIME = 14;
const MOST_DAYS = 364;

export function History({ person: { history, carried }, update }: PersonProps) {
  const [shown, setShown] = useState(DAYS_AT_A_TIME);
  const { start, shifts } = ward.value;
  const codes = shifts.map(({ code }) => [code, code] as const);
  return (
    <>
      <p class="muted">
        The days before this period, so that rules hold across its start. Known: {count(history.length, "day")}.
        Starting the next period fills this in.
        {carried.length > 0 && ` Last period, ${count(carried.at(-1)?.changed ?? 0, "day")} of theirs had to change.`}
      </p>
      <div class="history">
        {Array.from({ length: shown }, (_, index) => shown - index).map((ago) => (
          <Select
            key={ago}
            label={formatDate(addDays(start, -ago))}
            options={[[undefined, "?"], ["", "Off"], ...codes]}
            value={history.at(-ago)}
            onChange={(code) => update({ history: { ago, code } })}
          />
        ))}
      </div>
      <div class="row">
        <Button size="small" disabled={shown >= MOST_DAYS} onClick={() => setShown(shown + DAYS_AT_A_TIME)}>
          Show earlier days
        </Button>
      </div>
    </>
  );
}
