import type { ComponentChildren } from "preact";
import { addDays, shiftLooks, shiftName } from "../../../ui/index.ts";
import type { Cycle, CyclePlace } from "../../../wasm/planner.js";
import { ward } from "../../store.ts";
import { personName } from "../outcome.tsx";

/** With more people only the first one's row is shown. Every row has the same numbers, one place further on. */
const MOST_ROWS = 30;

const WEEKDAY = new Intl.DateTimeFormat(undefined, { weekday: "short", timeZone: "UTC" });
const WEEKDAYS = Array.from({ length: 7 }, (_, day) => WEEKDAY.format(new Date(addDays("2024-01-01", day))));

function Scrolling({ label, children }: { label: string; children: ComponentChildren }) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it.
    <section class="scroll rotation-scroll" aria-label={label} tabIndex={0}>
      <table class="rotation-table" aria-label={label}>
        {children}
      </table>
    </section>
  );
}

export function CycleTable({ cycle }: { cycle: Cycle }) {
  const { shifts } = ward.value;
  const looks = shiftLooks(shifts);
  return (
    <Scrolling label="The cycle">
      <thead>
        <tr>
          <th scope="col">Week</th>
          {WEEKDAYS.map((name) => (
            <th key={name} scope="col">
              {name}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {cycle.weeks.map((week, index) => (
          <tr key={index}>
            <th scope="row">{index + 1}</th>
            {week.map((code, day) => (
              <td key={day} {...looks.get(code)} title={shiftName(shifts, code)}>
                {code || <span class="visually-hidden">Off</span>}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </Scrolling>
  );
}

/** `meetings[k]` is the shifts shared with whoever is `k + 1` places further on. */
export function MeetingTable(props: { meetings: number[]; stride: number; places: CyclePlace[] }) {
  const { meetings, stride, places } = props;
  const lines = Array.from({ length: meetings.length + 1 }, (_, line) => line);
  const most = Math.max(1, ...meetings);
  const names = (line: number) =>
    places
      .filter(({ week }) => Math.floor((week - 1) / stride) === line)
      .map(({ person }) => personName(person))
      .join(", ");
  return (
    <Scrolling label="Shifts worked together">
      <thead>
        <tr>
          <th scope="col">With</th>
          {lines.map((line) => (
            <th key={line} scope="col" title={names(line)}>
              {line + 1}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {lines.slice(0, lines.length > MOST_ROWS ? 1 : undefined).map((line) => (
          <tr key={line}>
            <th scope="row" class="rotation-name" title={names(line)}>
              {line + 1} {names(line)}
            </th>
            {lines.map((other) => {
              const shared = meetings[(other - line + lines.length - 1) % lines.length];
              return (
                <td key={other} class="rotation-shared" style={{ "--share": (shared ?? 0) / most }}>
                  {shared ?? "–"}
                </td>
              );
            })}
          </tr>
        ))}
      </tbody>
    </Scrolling>
  );
}
