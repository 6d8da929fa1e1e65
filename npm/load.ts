// Loads each WebAssembly bundle once, when it is first needed.

export type Planner = typeof import("../web/wasm/planner.js");
type Sheets = typeof import("../web/wasm/sheets.js");

let planner: Promise<Planner> | undefined;
let sheets: Promise<Sheets> | undefined;

/** Node cannot fetch a file, and an import of `node:fs` would trouble bundlers. */
const source = (url: URL): { module_or_path: URL | Uint8Array } => ({
  module_or_path: url.protocol === "file:" ? process.getBuiltinModule("node:fs").readFileSync(url) : url,
});

export function loadPlanner(): Promise<Planner> {
  planner ??= import("../web/wasm/planner.js").then(async (bundle) => {
    await bundle.default(source(new URL("../web/wasm/planner_bg.wasm", import.meta.url)));
    return bundle;
  });
  return planner;
}

export function loadSheets(): Promise<Sheets> {
  sheets ??= import("../web/wasm/sheets.js").then(async (bundle) => {
    await bundle.default(source(new URL("../web/wasm/sheets_bg.wasm", import.meta.url)));
    return bundle;
  });
  return sheets;
}
