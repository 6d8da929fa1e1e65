// The tab-separated text that spreadsheets put on the clipboard.

/** A leading apostrophe keeps a spreadsheet from running a code such as "=1" as a formula. */
function field(code: string): string {
  const text = /^([=@']|[+-].)/.test(code) ? `'${code}` : code;
  return /["\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export const toClipboard = (rows: string[][]) => rows.map((row) => `${row.map(field).join("\t")}\r\n`).join("");

export function fromClipboard(text: string): string[][] {
  const rows: string[][] = [[]];
  const fields = /(?:"((?:[^"]|"")*)"|([^\t\r\n]*))(\t|\r\n|\r|\n|$)/g;
  for (const [, quoted, plain, end] of text.replace(/\r?\n$/, "").matchAll(fields)) {
    rows.at(-1)?.push((quoted?.replaceAll('""', '"') ?? plain ?? "").trim().replace(/^'/, ""));
    if (end === "") break;
    if (end !== "\t") rows.push([]);
  }
  return rows;
}

/** The code that typed or pasted text stands for. Capitals matter only where two codes differ in nothing else. */
export function findCode(codes: string[], text: string): string | undefined {
  if (text === "" || codes.includes(text)) return text;
  return codes.find((code) => code.toLowerCase() === text.toLowerCase());
}
