import { Disclosure, formatDate, formatNumber, ShiftChip, Stat, Stats, shiftName } from "../../../ui/index.ts";
import type { PersonWeekends, WeekendIndicators } from "../../../wasm/planner.js";
import { ward } from "../../store.ts";
import { personName } from "../outcome.tsx";

/** With more weekends than this, their shifts do not fit beside the names. */
const MOST_COLUMNS = 5;

export function WeekendReport({ indicators }: { indicators: WeekendIndicators }) {
  const { needed, unfilled, whole, half, free, single, mixed, shareDeviation, typeDeviation } = indicators;
  const figures = [
    ["Weekend shifts left open", unfilled],
    ["Free weekends", free],
    ["Weekends with a single shift", single],
    ["Weekends with mixed shift types", mixed],
    ["Uneven share of weekends", formatNumber(shareDeviation)],
    ["Uneven share of shift types", typeDeviation],
  ] as const;
  return (
    <div class="stack">
      <Stats>
        <Stat label="Weekend shifts filled" value={`${needed - unfilled} / ${needed}`} />
        <Stat label="Whole weekends" value={whole} />
        <Stat label="Half weekends" value={half} />
      </Stats>
      <Chart indicators={indicators} />
      <Disclosure title="More figures">
        <table class="table small">
          <tbody>
            {figures.map(([label, value]) => (
              <tr key={label}>
                <th scope="row">{label}</th>
                <td class="number">{value}</td>
              </tr>
            ))}
          </tbody>
        </table>
        <p class="hint">The last two add up how far people are from an even share. Lower is better.</p>
      </Disclosure>
    </div>
  );
}

function Chart({ indicators: { people, weekends } }: { indicators: WeekendIndicators }) {
  const scale = Math.max(1, ...people.map(({ worked, fairShare }) => Math.max(worked, fairShare)));
  const columns = weekends.length <= MOST_COLUMNS ? weekends : [];
  return (
    <div class="stack tight">
      <p class="hint weekend-legend" aria-hidden="true">
        <span class="whole" /> whole <span class="half" /> half <span class="fair" /> fair share
      </p>
      <table class="weekend-chart">
        <caption class="visually-hidden">Weekends by person</caption>
        <thead>
          <tr>
            <th scope="col">Name</th>
            {columns.map((date) => (
              <th key={date} scope="col" class="weekend" title={formatDate(date)}>
                <span aria-hidden="true">{Number(date.slice(-2))}</span>
                <span class="visually-hidden">{formatDate(date)}</span>
              </th>
            ))}
            <th scope="col" class="worked">
              Worked
            </th>
          </tr>
        </thead>
        <tbody>
          {people.map((person) => (
            <tr key={person.person}>
              <th scope="row" title={personName(person.person)}>
                {personName(person.person)}
              </th>
              {columns.map((date, index) => (
                <Shifts key={date} codes={person.shifts[index] ?? []} />
              ))}
              <Bar {...person} scale={scale} />
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function Shifts({ codes }: { codes: string[] }) {
  const { shifts } = ward.value;
  const [first] = codes;
  return (
    <td class="weekend" title={codes.map((code) => shiftName(shifts, code)).join(", ")}>
      {codes.length > 1 ? (
        <span class="chip mixed">{codes.join("")}</span>
      ) : (
        first && <ShiftChip shifts={shifts} code={first} />
      )}
    </td>
  );
}

function Bar({ worked, half, fairShare, scale }: PersonWeekends & { scale: number }) {
  const part = (weekends: number) => `${(100 * weekends) / scale}%`;
  const detail = `${half} half; a fair share is ${formatNumber(fairShare)}`;
  return (
    <td class="worked" title={detail}>
      <div>
        <span class="numeric">{worked}</span>
        <span class="visually-hidden">, {detail}</span>
        <span class="bar" aria-hidden="true">
          <span class="whole" style={{ width: part(worked - half) }} />
          <span class="half" style={{ width: part(half) }} />
          <span class="fair" style={{ left: part(fairShare) }} />
        </span>
      </div>
    </td>
  );
}
