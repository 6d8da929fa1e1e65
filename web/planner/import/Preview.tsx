import {
  addDays,
  Button,
  classes,
  count,
  formatDate,
  formatPeriod,
  IN_HOURS,
  LongList,
  NumberField,
  Section,
  ShiftChip,
  shiftLooks,
  weekdayIndex,
} from "../../ui/index.ts";
import type { Answers, Reading, SheetNote, Shift, Ward } from "../../wasm/sheets.js";
import { Code, CodeMeaning } from "./CodeMeaning.tsx";
import { answer, answerRow, type Result } from "./session.ts";

/** Enough to recognise the sheet by, and quick to draw. */
const MOST = { people: 60, days: 42, shifts: 40 };

/** The team as it will be. */
export function Roster({ team }: { team: Ward }) {
  return (
    <Section title="How it was read" hint={`${count(team.people.length, "person", "people")}, ${formatPeriod(team)}`}>
      {team.people.length > 0 && <RosterTable team={team} />}
    </Section>
  );
}

export function Shifts({ team, result, answers }: { team: Ward; result: Result; answers: Answers }) {
  const isAsked = (code: string) => result.asked.some(({ asked }) => asked.kind === "code" && asked.code === code);
  // An answer can take an assumed shift out of the team, and must stay in view to be changed back.
  const others = [...new Set([...(answers.codes ?? []).map(({ code }) => code), ...result.reading.colours])].filter(
    (code) => !isAsked(code) && team.shifts.every((shift) => shift.code !== code),
  );
  const isAssumed = (code: string) => result.reading.assumed.includes(code) && !isAsked(code);
  const codes = team.shifts.map(({ code }) => code);
  const hasAssumed = codes.some(isAssumed);
  return (
    <Section title="Shifts" hint={hasAssumed ? "No sheet lists the shifts, so check their times." : undefined}>
      <ul class="import-shifts">
        {team.shifts.slice(0, MOST.shifts).map((shift) => (
          <li key={shift.code}>
            <ShiftChip shifts={team.shifts} code={shift.code} />
            <span class="grow">
              {shift.name} <span class="hint">{needs(shift)}</span>
            </span>
            {isAssumed(shift.code) ? (
              <CodeMeaning
                code={shift.code}
                known={codes}
                answers={answers}
                assumed={shift.times ? { shift: shift.times } : "absence"}
              />
            ) : (
              <span class="muted numeric">{shift.times ? `${shift.times.start}–${shift.times.end}` : "Absence"}</span>
            )}
          </li>
        ))}
        {others.map((code) => (
          <li key={code}>
            <span class="grow">
              <Code code={code} />
            </span>
            <CodeMeaning code={code} known={codes} answers={answers} assumed="off" />
          </li>
        ))}
      </ul>
      {team.shifts.length > MOST.shifts && <p class="hint">And {team.shifts.length - MOST.shifts} more.</p>}
    </Section>
  );
}

function needs({ times, demand }: Shift) {
  const all = [...demand.weekly, ...demand.exceptions.map(({ need }) => need)].map(({ min }) => min);
  const [least, most] = [Math.min(...all), Math.max(...all)];
  return times && `needs ${least === most ? most : `${least} to ${most}`} a day`;
}

function RosterTable({ team }: { team: Ward }) {
  const dates = Array.from({ length: Math.min(team.days, MOST.days) }, (_, day) => addDays(team.start, day));
  const looks = shiftLooks(team.shifts);
  const isCut = team.people.length > MOST.people || team.days > MOST.days;
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard. */}
      <section class="import-roster scroll" tabIndex={0} aria-label="Preview of the roster">
        <table>
          <thead>
            <tr>
              <th scope="col">Name</th>
              {dates.map((date) => (
                <th key={date} scope="col" class={classes(weekdayIndex(date) > 4 && "weekend")}>
                  <span>{formatDate(date, "weekday")}</span> {Number(date.slice(8))}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {team.people.slice(0, MOST.people).map(({ id, name, proposal, roster }) => (
              <tr key={id}>
                <th scope="row">{name}</th>
                {dates.map((date, day) => {
                  const code = (roster ?? proposal)[day] ?? "";
                  const look = looks.get(code);
                  return (
                    <td key={date} class={classes(weekdayIndex(date) > 4 && "weekend")}>
                      {look && (
                        <span class={`chip ${look.class}`} style={look.style}>
                          {code}
                        </span>
                      )}
                    </td>
                  );
                })}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      {isCut && <p class="hint">This shows the first people and days. All are imported.</p>}
    </>
  );
}

/** What changes hours or who works, all of it in view. */
export function ToCheck({ reading: { notes, fullTime } }: { reading: Reading }) {
  const weighty = notes.filter(({ matters }) => matters);
  if (weighty.length === 0) return null;
  return (
    <Section title="Check these" hint="They may change hours or who works.">
      <LongList key={weighty.length} items={weighty} first={weighty.length}>
        {noteLine}
      </LongList>
      {fullTime !== undefined && (
        <div class="import-destination">
          <NumberField
            label="A full-time week"
            {...IN_HOURS}
            min={1}
            max={100}
            value={fullTime}
            onChange={(fullTime) => answer({ fullTime })}
          />
        </div>
      )}
    </Section>
  );
}

/** What else was skipped or assumed. */
export function Notes({ notes }: { notes: SheetNote[] }) {
  const others = notes.filter(({ matters }) => !matters);
  if (others.length === 0) return null;
  return (
    <Section title="Skipped or assumed">
      <LongList items={others}>{noteLine}</LongList>
    </Section>
  );
}

/** A name that may be a person or not can be switched. A last sentence about a flag is for the command line. */
function noteLine({ place, text, choice }: SheetNote) {
  return (
    <div class="import-note">
      <div class="grow">
        {text.replace(/ Pass --.*$/, "")} <span class="hint">{place}</span>
      </div>
      {choice && (
        <Button size="small" onClick={() => answerRow(choice.name, !choice.isPerson)}>
          {choice.isPerson ? "Skip it" : "It is a person"}
          <span class="visually-hidden">: {choice.name}</span>
        </Button>
      )}
    </div>
  );
}
