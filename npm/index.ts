// The stable JavaScript interface. It gives its own small types, so that those of the core are free to change.
import type * as core from "../web/wasm/planner.js";
import { loadPlanner, loadSheets, type Planner } from "./load.js";

export type Preset = "basic" | "eu" | "nl" | "nl-12h" | "fi-period" | "fi" | "se" | "uk";

export interface Sheet {
  /** For messages, such as `demand.csv`. */
  name: string;
  /** CSV or TSV as text, or the bytes of a CSV, TSV, xlsx, xls or ods file. */
  content: string | Uint8Array;
}

export interface FinishOptions {
  /**
   * `score` (the default) changes the lowest scores first. `gentle` gives fewest open places, then the least harm, shared
   * fairly. `best` gives fewest open places, then fewest changed days.
   */
  method?: "score" | "gentle" | "best";
  /** The percentage of each person's days that stays as proposed. Without it the ward decides. */
  keep?: number;
  /** The same seed gives the same roster, here and on the command line. */
  seed?: number;
  /** Also plan the people who sent nothing. */
  fillIn?: boolean;
  /** Where swaps of equal shifts fall short, also use unequal, extra and dropped ones, within the contracts. */
  hoursAsNeeded?: boolean;
  /** Where places stay open, try what would close them. Each remedy takes about as long as the run itself, or longer. */
  remedies?: boolean;
}

export interface Finished {
  /** The ward with its new roster. */
  ward: Ward;
  /** The places below a minimum, summed over all rows of demand, skills included. */
  openPlaces: number;
  /** Of those, the ones that anyone could fill. */
  shortages: number;
  /** Days that differ from the proposals. */
  changedDays: number;
  /** Each swap with its reason, in words. */
  swaps: string[];
  /** Within the run's limits no roster has fewer open places, or as few with fewer changed days or, for `gentle`, less harm. */
  provedBest: boolean;
  /** What would close more, from the mildest on. Empty unless the option `remedies` asks for them. */
  remedies: Remedy[];
}

/** A way to close more places, which has been run. */
export interface Remedy {
  kind: "freerHours" | "keepLess" | "extraHours" | "outsideCover";
  /** What it takes, and whom or which shifts it concerns, in words. */
  text: string;
  /** Its result. To accept the remedy, go on with this ward, which has the approvals or agency cover that it takes. */
  finished: Finished;
}

export interface Violation {
  /** The person's name. */
  person: string;
  /** The rule's id. */
  rule: string;
  /** The first date concerned, as in `2027-02-01`. */
  first: string;
  last: string;
  hard: boolean;
  approved: boolean;
  /** The actual value and the limit, in words. */
  text: string;
}

/** A checked team for one period. It never changes. Bad input throws an `Error` that names the place and the next step. */
export interface Ward {
  /** The text of the ward file. */
  toJson(): string;
  /** The roster as a plain grid: a row a person, a column a day. */
  toCsv(): Promise<string>;
  violations(): Violation[];
  /** Closes the gaps with legal swaps. It works on the calling thread, so in a page call it from a worker. */
  finish(options?: FinishOptions): Finished;
}

/** Reads spreadsheets. Their content tells what they are. */
export async function wardFromSheets(sheets: Sheet[], preset: Preset = "basic"): Promise<Ward> {
  const [planner, { readSheets }] = await Promise.all([loadPlanner(), loadSheets()]);
  const files = sheets.map(({ name }) => ({ name, role: undefined }));
  const destination = { ward: undefined, id: undefined, name: undefined, timeZone: undefined, rules: preset };
  const contents = sheets.map(({ content }) => (typeof content === "string" ? bytes(content) : content));
  const { ward, questions, error } = readSheets({ files, destination, answers: {} }, contents);
  if (ward) return open(planner, { earlier: [], ward, later: [] });
  const stop = questions[0]?.error ?? error;
  throw new Error(`${stop?.place}: ${stop?.problem}. ${stop?.next}`);
}

/** Reads a ward file of this or any earlier version. */
export async function wardFromJson(text: string): Promise<Ward> {
  const planner = await loadPlanner();
  return open(planner, planner.readWardFile("the ward file", bytes(text)));
}

const bytes = (text: string): Uint8Array => new TextEncoder().encode(text);

function open(planner: Planner, team: core.Team): Ward {
  const { ward } = team;
  const asFinished = ({ team: accepted, remedies, ...figures }: core.FinishedTeam): Finished => ({
    ward: open(planner, accepted),
    ...figures,
    remedies: remedies.map((remedy) => ({ ...remedy, finished: asFinished(remedy.finished) })),
  });
  return {
    toJson: () => `${JSON.stringify({ format: "selfroster-ward", version: planner.wardFileVersion(), ...team })}\n`,
    toCsv: async () => new TextDecoder().decode((await loadSheets()).rosterCsv(ward)),
    violations: () =>
      planner.view(ward).people.flatMap(({ violations }, index) =>
        violations.map(({ rule, first, last, hard, approved, text }) => {
          return { person: ward.people[index]?.name ?? "", rule, first, last, hard, approved, text };
        }),
      ),
    finish({
      method = "score",
      keep = ward.finish.keep,
      seed = 0,
      fillIn = false,
      hoursAsNeeded = false,
      remedies = false,
    } = {}) {
      if (!Number.isInteger(keep) || keep < 0 || keep > 100) {
        throw new Error(`the kept limit: ${keep} is not a percentage. Use a whole number from 0 to 100.`);
      }
      const request = { method, seed, refused: [], fillIn, hoursAsNeeded };
      return asFinished(planner.finished(team, { request, keep, remedies }));
    },
  };
}
