import * as bundle from "../wasm/staff.js";
import { serve } from "./serve.ts";

void serve(bundle);
