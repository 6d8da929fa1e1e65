// Fits a block from a spreadsheet onto a table of the set-up.
import { errorText } from "../../ui/messages.ts";

export interface TableColumn<Row> {
  title: string;
  /** Other headings that a pasted block may have for it. */
  headings?: RegExp;
  placeholder?: string;
  width?: number;
  read(row: Row): string;
  /** Throws with a message where the text will not do. */
  write(row: Row, text: string): Row;
}

/** What was typed or pasted for one row. A `place` past the last row is a new one. */
export interface Entry<Row> {
  place: number;
  cells: [TableColumn<Row>, string][];
  /** Its row in a pasted block, from one. */
  line?: number;
}

interface Target<Row> {
  columns: TableColumn<Row>[];
  place: number;
  column: number;
  /** For rows that have a fixed name: the place of the one that this text names, or -1. */
  find?(text: string): number;
}

/** A row of headings says which column is which, and a first column of names which row. Otherwise it goes in as it lies. */
export function fitted<Row>(block: string[][], { columns, place, column, find }: Target<Row>) {
  const named = (text: string) =>
    columns.find(({ title, headings }) => title.toLowerCase() === text.toLowerCase() || headings?.test(text));
  const [first = []] = block;
  const hasHeadings =
    block.length > 1 &&
    2 * first.filter(named).length >= Math.max(1, first.filter(Boolean).length) &&
    !first.some((text) => /^\d/.test(text));
  const lines = block
    .map((cells, at) => ({ cells, line: at + 1 }))
    .filter(({ cells, line }) => cells.some(Boolean) && !(hasHeadings && line === 1));
  const hasNames = find !== undefined && lines.some(({ cells }) => find(cells[0] ?? "") >= 0);
  const target = (at: number) => (hasHeadings ? named(first[at] ?? "") : columns[hasNames ? at - 1 : column + at]);
  const leftOut = new Set<string>();
  const entries = lines.map(({ cells, line }, down): Entry<Row> => {
    const own = hasNames ? find(cells[0] ?? "") : place + down;
    if (own < 0) throw new Error(`Nothing was pasted. Row ${line}: there is no "${cells[0]}" in this table.`);
    const placed = cells.flatMap((text, at): Entry<Row>["cells"] => {
      const into = hasNames && at === 0 ? undefined : target(at);
      if (!into && text && !(hasNames && at === 0)) leftOut.add((hasHeadings && first[at]) || `column ${at + 1}`);
      return into ? [[into, text]] : [];
    });
    return { place: own, cells: placed, line };
  });
  return { entries, leftOut: [...leftOut] };
}

export function written<Row>(row: Row, { cells, line }: Entry<Row>): Row {
  return cells.reduce((now, [column, text]) => {
    try {
      return column.write(now, text.trim());
    } catch (error) {
      throw line === undefined
        ? error
        : new Error(`Nothing was pasted. Row ${line}, ${column.title}: ${errorText(error)}`);
    }
  }, row);
}

/** "7", "7.30", "0730", "07:30:00" and "7:30 pm", as the core writes them. */
export function parseTime(text: string): string {
  const [, hours, minutes = "00", half] =
    /^(\d{1,2})(?:[:.h]?(\d\d))?(?::00)?\s*(?:([ap])\.?m\.?)?$/i.exec(text.trim()) ?? [];
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  if (!(Number(hours) <= 24 && Number(minutes) < 60)) throw new Error(`"${text}" is not a time such as 07:30.`);
  return `${String(hour % 24).padStart(2, "0")}:${minutes}`;
}
