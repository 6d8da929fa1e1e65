import { lasting } from "./connect.ts";
import StaffWorker from "./staff.worker.ts?worker";

export const staff = lasting<typeof import("../wasm/staff.js")>(() => new StaffWorker({ name: "staff" }));
