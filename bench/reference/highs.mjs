// The peer: the finisher's problem under the `basic` rules as an integer programme for HiGHS in WebAssembly.
import loadHighs from "highs";

const LONGEST_RUN = 6;
const highs = await loadHighs();

/** Fewest shortages, then fewest changed days. The time leaves out building and reading the model.
 * @param {import("../finish.mjs").Case} item @param {number} keep @param {number} limitSeconds */
export function solveWithHighs(item, keep, limitSeconds) {
  const entries = ["", ...item.demand.keys()];
  return highs.withModel({ format: "lp", data: programme(item, entries, keep) }, (model) => {
    model.options.set({ output_flag: false, time_limit: limitSeconds, mip_rel_gap: 0, mip_abs_gap: 0.9 });
    const start = performance.now();
    model.run();
    const seconds = (performance.now() - start) / 1000;
    // Columns are numbered as the objective names them: by person, day and entry.
    const values = model.getSolution().colValue;
    const rows = item.proposals.map((row, person) =>
      row.map((asked, day) => {
        const first = (person * row.length + day) * entries.length;
        return entries.find((_, entry) => values[first + entry] > 0.5) ?? asked;
      }),
    );
    return { rows, seconds };
  });
}

/** @param {import("../finish.mjs").Case} item @param {string[]} entries @param {number} keep */
function programme({ demand, proposals }, entries, keep) {
  const days = proposals[0].map((_, day) => day);
  const budget = Math.floor((days.length * (100 - keep)) / 100);
  /** @param {number} person @param {number} day @param {string} code */
  const x = (person, day, code) => `x${person}_${day}_${entries.indexOf(code)}`;
  /** @type {string[][]} */
  const [constraints, objective, variables] = [[], [], []];
  /** @param {string[]} terms @param {string} bound */
  const require = (terms, bound) => constraints.push(`${terms.join(" + ")} ${bound}`);
  const isShort = new Set();
  for (const [code, needs] of demand) {
    needs.forEach((need, day) => {
      const had = proposals.filter((row) => row[day] === code).length;
      const people = proposals.map((_, person) => x(person, day, code));
      require(people, `>= ${Math.min(had, need)}`);
      require(people, `<= ${Math.max(had, need)}`);
      if (had < need) isShort.add(`${day} ${code}`);
    });
  }
  const reward = budget * proposals.length + 1;
  proposals.forEach((row, person) => {
    const off = days.map((day) => x(person, day, ""));
    const asAsked = days.map((day) => x(person, day, row[day]));
    require(off, `= ${row.filter((cell) => !cell).length}`);
    require(asAsked, `>= ${days.length - budget}`);
    for (const day of days) {
      const today = entries.map((code) => x(person, day, code));
      const daytime = today.filter((_, entry) => entry > 0 && entries[entry] !== "N");
      require(today, "= 1");
      if (day > 0) require([x(person, day - 1, "N"), ...daytime], "<= 1");
      if (day >= LONGEST_RUN) require(off.slice(day - LONGEST_RUN, day + 1), ">= 1");
      for (const code of entries) {
        const cost = Number(code !== row[day]) - (isShort.has(`${day} ${code}`) ? reward : 0);
        objective.push(`${cost < 0 ? "-" : "+"} ${Math.abs(cost)} ${x(person, day, code)}`);
      }
      variables.push(...today);
    }
  });
  return ["Minimize", ...objective, "Subject To", ...constraints, "Binary", ...variables, "End"].join("\n");
}
