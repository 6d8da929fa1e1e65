import { lasting } from "./connect.ts";
import SheetsWorker from "./sheets.worker.ts?worker";

export const sheets = lasting<typeof import("../wasm/sheets.js")>(() => new SheetsWorker({ name: "sheets" }));
