import { useEffect } from "preact/hooks";
import { showError } from "../../ui/index.ts";
import type { Role } from "../../wasm/sheets.js";
import { isOpen } from "../store.ts";
import { ImportDialog } from "./ImportDialog.tsx";
import { addFiles, addPaste, session, start } from "./session.ts";

/** Always mounted, also while no team is open. */
export function ImportHost() {
  useEffect(() => {
    addEventListener("paste", takeCells);
    return () => removeEventListener("paste", takeCells);
  }, []);
  return session.value ? <ImportDialog session={session.value} /> : null;
}

/** Cells pasted on the first screen or in the dialog are a sheet. In an open team they belong to the grid. */
function takeCells(event: ClipboardEvent) {
  const text = event.clipboardData?.getData("text/plain") ?? "";
  if (!text.includes("\t") || !text.includes("\n") || (isOpen.peek() && !session.peek())) return;
  event.preventDefault();
  if (!session.peek()) start();
  addPaste(text).catch(showError);
}

export const openImport = () => start();

/** Asks for a sheet of one kind, to add to the open team. */
export const addFromSheet = (role: Role) => start(role);

/** Takes the spreadsheets that the user has opened or dropped. */
export async function importFiles(files: File[]) {
  if (!session.peek()) start();
  await addFiles(files);
}

/** Whether a .txt file is a sheet, such as Excel's "Unicode text", and not a message with replies. */
export async function isTextSheet(file: File) {
  const start = await file.slice(0, 65_536).text();
  return /\.txt$/i.test(file.name) && /[\t;,]/.test(start) && !/sr\d[a-z]\./.test(start.replaceAll("\0", ""));
}
