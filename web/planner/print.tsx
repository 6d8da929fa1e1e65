import "./print.css";
import {
  addDays,
  classes,
  formatDate,
  formatDates,
  formatHours,
  formatPeriod,
  printPages,
  shiftLooks,
  weekdayIndex,
} from "../ui/index.ts";
import type { Shift } from "../wasm/planner.js";
import { currentRow } from "./edits.ts";
import { view, ward } from "./store.ts";

const MOST_DAYS_A_PAGE = 35;
const DAYS_A_PAGE = 28;

const indices = (first: number, length: number) => Array.from({ length }, (_, index) => first + index);
const timesText = ({ times }: Shift) => (times ? `${times.start}–${times.end}` : "");

/** Landscape pages of whole weeks. The dates repeat on each page of a long team. */
export function printTeam() {
  const [team, { days, people, cover }] = [ward.peek(), view.peek()];
  const looks = shiftLooks(team.shifts);
  const width = team.days <= MOST_DAYS_A_PAGE ? team.days : DAYS_A_PAGE;
  const dayClass = (day: number) => classes((days[day]?.weekend || days[day]?.holiday) && "rest-day");
  const page = (first: number) => {
    const shown = indices(first, Math.min(width, team.days - first));
    return (
      <section key={first} class="printed-team">
        <h1>
          {team.name}{" "}
          <span>{formatDates(addDays(team.start, first), addDays(team.start, first + shown.length - 1), "full")}</span>
        </h1>
        <table>
          <thead>
            <tr>
              <th>Name</th>
              {shown.map((day) => (
                <th key={day} class={dayClass(day)}>
                  <small>{formatDate(addDays(team.start, day), "weekday")}</small>
                  {Number(addDays(team.start, day).slice(8))}
                </th>
              ))}
              <th>Hours</th>
            </tr>
          </thead>
          <tbody>
            {team.people.map((person, index) => (
              <tr key={person.id}>
                <th>{person.name}</th>
                {shown.map((day) => {
                  const code = currentRow(person)[day] ?? "";
                  return (
                    <td key={day} class={looks.get(code)?.class ?? dayClass(day)} style={looks.get(code)?.style}>
                      {code}
                    </td>
                  );
                })}
                <td>{formatHours(people[index]?.minutes ?? 0)}</td>
              </tr>
            ))}
            {cover.map(({ code, slots }) => (
              <tr key={code} class="cover">
                <th>On {code}</th>
                {shown.map((day) => (
                  <td key={day}>
                    {slots[day]?.shortage ? <b>{`${slots[day].have}/${slots[day].need.min}`}</b> : slots[day]?.have}
                  </td>
                ))}
                <td />
              </tr>
            ))}
          </tbody>
        </table>
        <p>{team.shifts.map((shift) => `${shift.code} ${shift.name} ${timesText(shift)}`.trim()).join(" · ")}</p>
      </section>
    );
  };
  printPages(
    indices(0, Math.ceil(team.days / width)).map((index) => page(index * width)),
    { landscape: true },
  );
}

/** A calendar of one person's period. */
export function printPerson(index: number) {
  const team = ward.peek();
  const [person, looks] = [team.people[index], shiftLooks(team.shifts)];
  if (!person) return;
  const day = (code: string, at: number) => {
    const [date, shift] = [addDays(team.start, at), team.shifts.find((other) => other.code === code)];
    return (
      <li
        key={date}
        class={looks.get(code)?.class}
        style={{ ...looks.get(code)?.style, gridColumn: String(weekdayIndex(date) + 1) }}
      >
        <small>{formatDate(date)}</small>
        {shift && <strong>{shift.name || code}</strong>}
        {shift && timesText(shift)}
      </li>
    );
  };
  printPages(
    <section class="printed-person">
      <h1>{person.name}</h1>
      <p>
        {team.name} · {formatPeriod(team)} · {formatHours(view.peek().people[index]?.minutes ?? 0)}
      </p>
      <ol>{currentRow(person).map(day)}</ol>
    </section>,
  );
}
