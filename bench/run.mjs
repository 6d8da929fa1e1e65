// `npm run bench`: every benchmark, or those that are named. docs/benchmarks.md has the figures.
import { execSync } from "node:child_process";
import { parseArgs } from "node:util";

const NAMES = [
  "finish",
  "whole",
  "comfort",
  "fairness",
  "weekends",
  "open-shifts",
  "plan",
  "rotate",
  "rounds",
  "staff",
  "grid",
];
const USAGE = `Usage: npm run bench -- [NAME...] [--peers] [--data FOLDER] [--only TEXT,...]
  NAME     ${NAMES.join(", ")}
  --peers  also run the general solvers, which need \`pip install highspy ortools\`
  --data   the published instances, in the folders nrp, inrc2 and rws
  --only   only the cases with one of these names, or with a name that starts so and goes on with "-"`;

/** @typedef {{ peers?: boolean, data?: string, isWanted(name: string): boolean }} Options */

function read() {
  try {
    const options = { peers: { type: "boolean" }, data: { type: "string" }, only: { type: "string" } };
    const given = parseArgs({ allowPositionals: true, options });
    if (given.positionals.every((name) => NAMES.includes(name))) return given;
  } catch {
    // The usage says it all.
  }
  console.error(USAGE);
  process.exit(2);
}

const { values, positionals } = read();
/** @param {string} name */
const isWanted = (name) => values.only?.split(",").some((part) => `${name}-`.startsWith(`${part}-`)) ?? true;
if (!process.env.SELFROSTER) execSync("cargo build --release --quiet --package selfroster", { stdio: "inherit" });
for (const name of positionals.length > 0 ? positionals : NAMES) {
  console.log(`\n## ${name}`);
  await (await import(`./${name}.mjs`)).default({ ...values, isWanted });
}
