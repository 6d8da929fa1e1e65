import "./print.css";
import { Fragment } from "preact";
import { COLUMNS } from "../../grid/columns.ts";
import { fittedCodes } from "../../grid/labels.ts";
import { weekStart } from "../../grid/selection.ts";
import { coverLabel } from "../../grid/words.ts";
import {
  addDays,
  classes,
  formatDate,
  formatDates,
  formatHours,
  formatPeriod,
  printPages,
  shiftLooks,
  shiftName,
  t,
  timesText,
} from "../../ui/index.ts";
import { forStaff } from "../language.tsx";
import { currentRow } from "../reading.ts";
import { view, ward } from "../store.ts";
import { arranged, arrangement, cursorDay, OTHERS, order } from "./arrangement.ts";
import { DayView } from "./DayView.tsx";

const MOST_DAYS_A_PAGE = 35;
const DAYS_A_PAGE = 28;
/** In pixels, on a landscape sheet of A4 or Letter. */
const ROOM_FOR_DAYS = 740;

const indices = (first: number, end: number) => Array.from({ length: end - first }, (_, index) => first + index);

/** Prints what the roster shows. Longer periods go on pages of whole weeks. */
export const printShown = () => forStaff(printSpan);

function printSpan() {
  const [team, { span }] = [ward.peek(), arrangement.peek()];
  if (span === "day")
    return printPages(
      <>
        <h1>{team.name}</h1>
        <DayView />
      </>,
    );
  const width = team.days <= MOST_DAYS_A_PAGE ? team.days : DAYS_A_PAGE;
  const week = weekStart(team, cursorDay());
  const pages =
    span === "week"
      ? [[week, week + 7]]
      : indices(0, Math.ceil(team.days / width)).map((page) => [page * width, (page + 1) * width]);
  printPages(
    pages.map(([first = 0, end = 0]) => (
      <WallPage key={first} days={indices(Math.max(0, first), Math.min(end, team.days))} />
    )),
    { landscape: true },
  );
}

/** Everyone walks past it, so it never says why someone is away. The dates repeat on each sheet of a long team. */
function WallPage({ days }: { days: number[] }) {
  const { ward: team, view: facts } = arranged({ ward: ward.peek(), view: view.peek() });
  const [looks, work] = [shiftLooks(team.shifts), team.shifts.filter(({ times }) => times)];
  const labels = fittedCodes(work, ROOM_FOR_DAYS / days.length);
  const columns = arrangement.peek().columns.filter((column) => column !== "score" && column !== "kept");
  const dates = days.map((day) => addDays(team.start, day));
  const dayClass = (day: number) => classes((facts.days[day]?.weekend || facts.days[day]?.holiday) && "rest-day");
  const isShown = ({ date }: { date: string }) => dates.includes(date);
  const remarks = [
    ...(team.notes ?? []).filter((note) => note.person === undefined),
    ...(team.agency ?? []).map(({ date, shift, name }) => ({
      date,
      text: t("{name} covers {shift}", { name, shift: shiftName(team.shifts, shift) }),
    })),
  ]
    .filter(isShown)
    .sort((a, b) => a.date.localeCompare(b.date));
  return (
    <section class="printed-team">
      <h1>
        {team.name} <span>{formatDates(dates[0] ?? "", dates.at(-1) ?? "", "full")}</span>
      </h1>
      <table>
        <thead>
          <tr>
            <th>{t("Name")}</th>
            {days.map((day, place) => (
              <th key={day} class={dayClass(day)}>
                <small>{formatDate(dates[place] ?? "", "weekday").slice(0, days.length > 14 ? 2 : 3)}</small>
                {Number(dates[place]?.slice(8))}
              </th>
            ))}
            {columns.map((column) => (
              <th key={column} class="figure">
                {t(COLUMNS[column].title)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {team.people.map((person, row) => {
            const [heading, own] = [order.peek().headings.get(row), facts.people[row]];
            return (
              <Fragment key={person.id}>
                {heading && (
                  <tr class="heading">
                    <th colSpan={1 + days.length + columns.length}>{heading === OTHERS ? t(OTHERS) : heading}</th>
                  </tr>
                )}
                <tr>
                  <th>
                    {person.name} <small>{person.skills.join(", ")}</small>
                  </th>
                  {days.map((day, place) => {
                    const code = currentRow(person)[day] ?? "";
                    const label = labels.get(code);
                    return (
                      <td
                        key={day}
                        class={classes(
                          label ? looks.get(code)?.class : dayClass(day),
                          label && person.inCharge?.includes(dates[place] ?? "") && "in-charge",
                        )}
                        style={{ ...looks.get(code)?.style, fontSize: label && `${Math.min(label.size, 11)}px` }}
                      >
                        {label?.text ?? (code && <small>{t("away")}</small>)}
                      </td>
                    );
                  })}
                  {columns.map((column) => (
                    <td key={column}>{own && COLUMNS[column].text(own)}</td>
                  ))}
                </tr>
              </Fragment>
            );
          })}
          {facts.cover
            .filter(({ kind }) => kind !== "hours")
            .map(({ code, label, kind, slots }) => (
              <tr key={label || code} class="cover">
                <th>{label || t("On {code}", { code })}</th>
                {days.map((day) => {
                  const slot = slots[day];
                  return (
                    <td key={day}>
                      {slot &&
                        (kind !== "counted" && (slot.shortage > 0 || slot.lacking.length > 0) ? (
                          <b>{coverLabel(slot).join("")}</b>
                        ) : (
                          slot.have
                        ))}
                    </td>
                  );
                })}
                {columns.length > 0 && <td colSpan={columns.length} />}
              </tr>
            ))}
        </tbody>
      </table>
      <p>
        {work
          .map((shift) => `${labels.get(shift.code)?.text} ${shift.name || shift.code} ${timesText(shift)}`)
          .join(" · ")}
        {team.people.some(({ inCharge }) => inCharge?.length) && ` · ◆ ${t("in charge")}`}
      </p>
      <p>{remarks.map(({ date, text }) => `${formatDate(date)}: ${text}`).join(" · ")}</p>
    </section>
  );
}

/** A calendar of one person's period. */
export const printPerson = (index: number) => forStaff(() => printCalendar(index));

function printCalendar(index: number) {
  const team = ward.peek();
  const [person, looks] = [team.people[index], shiftLooks(team.shifts)];
  if (!person) return;
  const day = (code: string, at: number) => {
    const [date, shift] = [addDays(team.start, at), team.shifts.find((other) => other.code === code)];
    return (
      <li
        key={date}
        class={looks.get(code)?.class}
        style={{ ...looks.get(code)?.style, gridColumn: String(at - weekStart(team, at) + 1) }}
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
