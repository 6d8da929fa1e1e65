import { lasting } from "./connect.ts";

export const sheets = lasting<typeof import("../wasm/sheets.js")>(
  () => new Worker(new URL("./sheets.worker.ts", import.meta.url), { type: "module", name: "sheets" }),
);
