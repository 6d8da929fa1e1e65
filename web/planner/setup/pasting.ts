// Fits a block from a spreadsheet onto a table of the set-up.

export interface TableColumn<Row, Key> {
  /** What the core calls it. */
  key: Key;
  title: string;
  /** Other headings that a pasted block may have for it. */
  headings?: RegExp;
  placeholder?: string;
  width?: number;
  read(row: Row): string;
}

/** What was typed or pasted for one row. A `place` past the last row is a new one. */
export interface Entry<Key> {
  place: number;
  cells: [Key, string][];
  /** Its row in a pasted block, from one. */
  line: number | undefined;
}

interface Target<Row, Key> {
  columns: TableColumn<Row, Key>[];
  place: number;
  column: number;
  /** For rows that have a fixed name: the place of the one that this text names, or -1. */
  find?(text: string): number;
}

/** A row of headings says which column is which, and a first column of names which row. Otherwise it goes in as it lies. */
export function fitted<Row, Key>(block: string[][], { columns, place, column, find }: Target<Row, Key>) {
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
  const entries = lines.map(({ cells, line }, down): Entry<Key> => {
    const own = hasNames ? find(cells[0] ?? "") : place + down;
    if (own < 0) throw new Error(`Nothing was pasted. Row ${line}: there is no "${cells[0]}" in this table.`);
    const placed = cells.flatMap((text, at): Entry<Key>["cells"] => {
      const into = hasNames && at === 0 ? undefined : target(at);
      if (!into && text && !(hasNames && at === 0)) leftOut.add((hasHeadings && first[at]) || `column ${at + 1}`);
      return into ? [[into.key, text]] : [];
    });
    return { place: own, cells: placed, line };
  });
  return { entries, leftOut: [...leftOut] };
}
