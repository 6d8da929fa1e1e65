import { lasting } from "./connect.ts";

export const staff = lasting<typeof import("../wasm/staff.js")>(
  () => new Worker(new URL("./staff.worker.ts", import.meta.url), { type: "module", name: "staff" }),
);
