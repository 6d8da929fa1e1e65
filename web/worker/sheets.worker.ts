import * as bundle from "../wasm/sheets.js";
import { serve } from "./serve.ts";

void serve(bundle);
