import * as bundle from "../wasm/planner.js";
import { serve } from "./serve.ts";

void serve(bundle);
