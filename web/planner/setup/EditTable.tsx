import type { ComponentChildren } from "preact";
import { fromClipboard } from "../../grid/clipboard.ts";
import { showError, TextField, toast } from "../../ui/index.ts";
import { type Entry, fitted, type TableColumn } from "./pasting.ts";

interface Props<Row, Key> {
  label: string;
  rows: Row[];
  columns: TableColumn<Row, Key>[];
  nameOf(row: Row): string;
  /** Gives the table a last, empty row with this text in it. */
  invitation?: string;
  find?(text: string): number;
  lead?(row: Row): ComponentChildren;
  tail(row: Row): ComponentChildren;
  onChange(entries: Entry<Key>[]): Promise<unknown>;
}

/** Cells that are edited in place and take pasted blocks, each as one step of undo. */
export function EditTable<Row, Key>(props: Props<Row, Key>) {
  const { label, rows, columns, nameOf, invitation, find, lead, tail, onChange } = props;
  async function paste(event: ClipboardEvent, place: number, column: number) {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (!/[\t\n]/.test(text.trim())) return;
    event.preventDefault();
    const { entries, leftOut } = fitted(fromClipboard(text), { columns, place, column, find });
    if (!invitation && entries.some((entry) => entry.place >= rows.length))
      throw new Error("Nothing was pasted: the rows do not fit from this cell. Start further up.");
    await onChange(entries);
    if (leftOut.length > 0)
      toast(`Pasted, but this table has no place for: ${leftOut.join(", ")}.`, { tone: "warning" });
  }
  function move(event: KeyboardEvent) {
    const cell = event.currentTarget as HTMLTableCellElement;
    const way = (
      { Enter: "nextElementSibling", ArrowDown: "nextElementSibling", ArrowUp: "previousElementSibling" } as const
    )[event.key];
    const next = way && cell.parentElement?.[way]?.children[cell.cellIndex]?.querySelector("input");
    if (!next) return;
    event.preventDefault();
    next.focus();
    next.select();
  }
  return (
    <div class="scroll">
      <table class="table cells" aria-label={label}>
        <thead>
          <tr>
            {lead && <td />}
            {columns.map(({ title, width }) => (
              <th key={title} scope="col" style={{ width: width && `${width}px` }}>
                {title}
              </th>
            ))}
            <td />
          </tr>
        </thead>
        <tbody>
          {[...rows, ...(invitation ? [undefined] : [])].map((row, place) => (
            // By place, so that the focus stays when the empty row becomes a real one.
            <tr key={place}>
              {lead && (row ? <th scope="row">{lead(row)}</th> : <td />)}
              {columns.map((column, at) => (
                <td key={column.title} onKeyDown={move} onPaste={(event) => paste(event, place, at).catch(showError)}>
                  <TextField
                    label={`${row ? nameOf(row) : "New"}, ${column.title}`}
                    hideLabel
                    placeholder={row ? column.placeholder : at === 0 ? invitation : undefined}
                    value={row ? column.read(row) : ""}
                    onChange={(text) => onChange([{ place, cells: [[column.key, text]], line: undefined }])}
                  />
                </td>
              ))}
              <td>{row && tail(row)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
