import { toast } from "../ui/index.ts";
import { type Bundle, connect, lasting } from "./connect.ts";
import PlannerWorker from "./planner.worker.ts?worker";

type Module = typeof import("../wasm/planner.js");
export type Core = Bundle<Module>;

const start = () => new PlannerWorker({ name: "planner" });

/** For quick calls. The grid waits for this worker, so long runs get one of their own. */
export const core = lasting<Module>(start, () =>
  toast("The app's calculator stopped and has been restarted. None of your work was lost."),
);

export const startWorker = () => connect<Module>(start());
