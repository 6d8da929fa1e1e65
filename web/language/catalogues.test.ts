import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { LANGUAGES } from "./choice.ts";
import { say } from "./say.ts";
import { speaking, t } from "./speech.ts";

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
const catalogueOf = (language) => JSON.parse(read(`./${language}.json`));
const inLanguage = (language, work) => speaking({ language, locale: language, catalogue: catalogueOf(language) }, work);
const fields = (template) => [...template.matchAll(/\{(\w+)([|:}])/g)].map(([, name, mark]) => ({ name, mark }));

/** Each key with its English. */
const english = new Map();
for (const path of readdirSync(new URL("..", import.meta.url), { recursive: true })) {
  if (!/\.tsx?$/.test(path) || /node_modules|wasm|\.test\./.test(path)) continue;
  for (const [, text] of read(`../${path}`).matchAll(/\b(?:t|phrase)\(\s*"([^"]*)"/g)) english.set(text, text);
}
const messages = read("../../crates/core/src/message/say.rs").split("catalogue! {").at(-1);
for (const [, id, parameters, text] of messages.matchAll(/(\w+)\(([^)"]*)\)\s+"([^"]*)"/g))
  english.set(`${id}(${parameters.replace(/: \w+/g, "")})`, text);

describe.each(Object.keys(LANGUAGES).filter((language) => language !== "en"))("%s", (language) => {
  const catalogue = catalogueOf(language);

  test("has every text and every message, and nothing else", () => {
    expect(Object.keys(catalogue).sort()).toEqual([...english.keys()].sort());
  });

  test("shows every value that the English shows, and names no other", () => {
    for (const [key, text] of english) {
      const [theirs, own] = [fields(text), fields(catalogue[key] ?? "")];
      const isChoice = (name) => new RegExp(`\\{${name}\\|[^}]*\\|`).test(text);
      const lacking = theirs.filter(
        ({ name, mark }) =>
          !(mark === "|" && isChoice(name)) && !own.some((one) => one.name === name && one.mark !== "|"),
      );
      const unknown = own.filter(({ name }) => !theirs.some((one) => one.name === name));
      expect([...lacking, ...unknown], key).toEqual([]);
    }
  });
});

const message = (id, ...args) => ({ id, args });

test("a message is put together from its parts, with the language's plurals, dates and lists", () => {
  const run = message("in_a_row", {
    message: message("counted", { count: 7 }, { message: message("shifts", { count: 7 }) }),
  });
  const limit = message("most_allowed", { message: message("number", { count: 6 }) });
  const broken = { english: "", message: message("has", { message: run }, { message: limit }) };
  expect(inLanguage("fi", () => say(broken))).toBe("Sinulla on 7 vuoroa peräkkäin; enimmäismäärä on 6.");
  const skills = ["IC", "{shift}"].map((name) => message("verbatim", { name }));
  const lacking = { english: "", message: message("lacks_skills", { list: skills }, { name: "Nacht" }) };
  expect(inLanguage("nl", () => say(lacking))).toBe("Je mist IC en {shift}, nodig voor Nacht.");
  const dated = { english: "", message: message("no_such_shift", { name: "N" }, { date: "2027-02-09" }) };
  expect(inLanguage("fi", () => say(dated))).toBe("Vuoroa N ei ole ti 9.2.");
});

test("English stands in for what a catalogue lacks, and a damaged message reads as far as it can", () => {
  expect(inLanguage("de", () => say({ english: "New.", message: message("unheard_of") }))).toBe("New.");
  expect(inLanguage("de", () => say({ english: "", message: message("traded_with") }))).toBe("Getauscht mit ….");
  expect([1, 2].map((count) => t("{points} {count|point|points}", { points: count, count }))).toEqual([
    "1 point",
    "2 points",
  ]);
});
