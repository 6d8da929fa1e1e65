// `npm run bench`: builds the command line, then runs the finisher's benchmark. The other planners have their own.
import { execSync } from "node:child_process";

if (!process.env.SELFROSTER) execSync("cargo build --release --quiet --package selfroster", { stdio: "inherit" });
await import("./finish/run.mjs");
