import type { Person, Team, Ward } from "../wasm/planner.js";

export const currentRow = (person: Person) => person.roster ?? person.proposal;

/** Whether typing on the grid changes what people asked for, or the roster made from it. */
export const editsProposals = (ward: Ward) => !["finish", "publish"].includes(ward.round.step);

/** Also while an earlier step is open again. */
export const isPublished = ({ round, people }: Ward) => round.step === "publish" || people.some(({ told }) => told);

export const periodsOf = ({ earlier, ward, later }: Team) => [...earlier, ward, ...later];
