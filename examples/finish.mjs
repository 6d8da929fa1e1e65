// Finishes a roster from spreadsheets: `node examples/finish.mjs examples/team/*.csv`, after `npm run build`.
import { readFileSync } from "node:fs";
import { wardFromSheets } from "selfroster";

const sheets = process.argv.slice(2).map((name) => ({ name, content: readFileSync(name) }));
const ward = await wardFromSheets(sheets, "basic");
const finished = ward.finish({ method: "best" });

for (const swap of finished.swaps) console.error(swap);
process.stdout.write(await finished.ward.toCsv());
