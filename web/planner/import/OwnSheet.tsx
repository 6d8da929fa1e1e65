import { useState } from "preact/hooks";
import { Button, classes, count, Disclosure, Section, Select, TextField } from "../../ui/index.ts";
import type { Answers, EntrySide, Part, Picture } from "../../wasm/sheets.js";
import { columnName, HOLDS, type Holds, heldBy, pointedAt, withLines, withPointing } from "./pointing.ts";
import { answer } from "./session.ts";

const LOOKS = {
  names: "Names",
  dates: "Dates",
  entry: "Shifts",
  unknown: "To answer",
  about: "Legend and details",
  out: "Left out",
} as const;

const PARTS: Record<Part, [keyof typeof LOOKS, string]> = {
  title: ["about", "a title"],
  dates: ["dates", "part of the dates"],
  names: ["names", "a name"],
  entry: ["entry", "a shift or a day off"],
  unknown: ["unknown", "a code that needs an answer"],
  legend: ["about", "part of the legend"],
  hours: ["about", "contract hours"],
  group: ["about", "a group"],
  skills: ["about", "a skill"],
  note: ["about", "kept as a note"],
  totals: ["out", "left out as a count or a total"],
  remark: ["out", "left out as a heading or a remark"],
  outside: ["out", "left out, since it is outside the period"],
  repeated: ["out", "left out as a repeat"],
  skipped: ["out", "left out, as you asked"],
  apart: ["out", "left out, since it has no date or no name"],
};

const SIDES = [
  ["under", "Under its date"],
  ["left", "Left of its date"],
  ["right", "Right of its date"],
] as const;

const ARROWS: Record<string, [number, number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** The planner's sheet, coloured by how each cell was understood. They correct it by pointing. */
export function OwnSheet({ pictures, answers }: { pictures: Picture[]; answers: Answers }) {
  const [shown, show] = useState<number>();
  const [[row, column], setAt] = useState([0, 0]);
  const inDoubt = pictures.findIndex(({ read }) => read === 0);
  const place = Math.min(shown ?? Math.max(0, inDoubt), pictures.length - 1);
  const picture = pictures[place];
  if (!picture) return null;
  const { rows, lines } = picture;
  const [cell, own] = [rows[row]?.[column], pointedAt(answers, picture)];

  function move(event: KeyboardEvent) {
    const [down, right] = ARROWS[event.key] ?? [];
    if (down === undefined || right === undefined || !rows[row + down]?.[column + right]) return;
    event.preventDefault();
    setAt([row + down, column + right]);
    const table = event.currentTarget as HTMLTableElement;
    table.rows[row + down + 1]?.cells[column + right + 1]?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  function choose({ target }: MouseEvent) {
    const hit = (target as Element).closest<HTMLTableCellElement>("td, th");
    const [top, left] = [hit?.closest("tr")?.rowIndex ?? 0, hit?.cellIndex ?? 0];
    setAt([top > 0 ? top - 1 : row, left > 0 ? left - 1 : column]);
  }

  const says = (label: string, line: string) => {
    const detected = HOLDS.find(([holds]) => holds !== "leftOut" && holds === heldBy(lines, line))?.[1];
    return (
      <Select<Holds | undefined>
        label={`${label} ${line} holds`}
        value={heldBy(own, line)}
        options={[[undefined, detected && !heldBy(own, line) ? `${detected} (detected)` : "Detect"], ...HOLDS]}
        onChange={(holds) => answer(withPointing(answers, picture, line, holds))}
      />
    );
  };

  return (
    <Section title="Your sheet" hint={`${count(picture.read, "cell")} read, ${picture.leftOut} left out`}>
      <p class="hint">Not right? Click a cell, and say what its row or its column holds.</p>
      <div class="import-pointing">
        {pictures.length > 1 && (
          <Select
            label="Sheet shown"
            value={place}
            options={pictures.map(({ file, sheet }, index) => [index, sheet ?? file] as const)}
            onChange={show}
          />
        )}
        {says("Row", String(row + 1))}
        {says("Column", columnName(column))}
        {!!answers.lines?.length && <Button onClick={() => answer({ lines: [] })}>Detect all again</Button>}
      </div>
      <OnePerson key={place} picture={picture} answers={answers} />
      <div class="import-sheet scroll">
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys move the chosen cell. */}
        <table tabIndex={0} aria-label="Your sheet" onClick={choose} onKeyDown={move}>
          <tbody>
            <tr>
              <td class="line" />
              {rows[0]?.map((_, at) => (
                <td key={columnName(at)} class={classes("line", at === column && "chosen")}>
                  {columnName(at)}
                </td>
              ))}
            </tr>
            {rows.map((cells, top) => (
              <tr key={String(top + 1)}>
                <td class={classes("line", top === row && "chosen")}>{top + 1}</td>
                {cells.map(({ text, part, colour }, left) => (
                  <td
                    key={columnName(left)}
                    class={classes(
                      part && `is-${PARTS[part][0]}`,
                      top === row && left === column && "chosen",
                      part !== "names" && text.length > 14 && !cells[left + 1]?.text && "spills",
                    )}
                    style={!part && colour ? { background: colour } : undefined}
                  >
                    {text}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p class="hint import-cell" aria-live="polite">
        {columnName(column)}
        {row + 1} {cell?.part ? `“${cell.text}” is ${PARTS[cell.part][1]}.` : "is empty."}
        {picture.isCut && " This shows the sheet's top left. All of it is read."}
      </p>
      <ul class="import-key" aria-label="What the colours mean">
        {Object.entries(LOOKS).map(([look, label]) => (
          <li key={look} class={`is-${look}`}>
            {label}
          </li>
        ))}
      </ul>
    </Section>
  );
}

/** A calendar has no row or column of names or shifts to point at. */
function OnePerson({ picture, answers }: { picture: Picture; answers: Answers }) {
  const own = pointedAt(answers, picture);
  const detected = SIDES.find(([side]) => side === picture.lines.entries && !own?.entries)?.[1];
  return (
    <Disclosure title="A sheet with only one person's shifts" open={!!picture.lines.person}>
      <div class="import-pointing">
        <TextField
          label="Whose shifts"
          value={own?.person ?? picture.lines.person ?? ""}
          onChange={(person) => answer(withLines(answers, picture, { person: person.trim() || undefined }))}
        />
        <Select<EntrySide | undefined>
          label="Each shift stands"
          value={own?.entries}
          options={[[undefined, detected ? `${detected} (detected)` : "Detect"], ...SIDES]}
          onChange={(entries) => answer(withLines(answers, picture, { entries }))}
        />
      </div>
    </Disclosure>
  );
}
