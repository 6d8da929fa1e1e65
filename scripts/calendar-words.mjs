// Writes the names of months and weekdays that the importer knows, from the Unicode CLDR data behind Node's Intl.
// Usage: node scripts/calendar-words.mjs
import { writeFileSync } from "node:fs";

// Where languages differ about a word, the earlier one wins.
const LANGUAGES = `en nl de fr es sv fi da nb it pt pl cs sk sl hr sr sr-Latn hu ro bg ru uk el tr et lv lt is ca ga cy
  id ms vi fil sw he ar fa hi th ja ko zh zh-Hant`.split(/\s+/);

/** Each form that a part takes, alone, with a day and with a year. */
function forms(language, part, date, widths = ["long", "short"]) {
  const options = widths.flatMap((width) => [
    { [part]: width },
    { [part]: width, day: "numeric" },
    { [part]: width, year: "numeric" },
  ]);
  const words = options.map((own) => {
    const format = new Intl.DateTimeFormat(language, { ...own, timeZone: "UTC", calendar: "gregory" });
    return format.formatToParts(date).find(({ type }) => type === part).value;
  });
  const plain = words.map((word) => word.toLowerCase().normalize("NFC").replace(/\.$/, ""));
  return [...new Set(plain.filter((word) => !/\p{N}/u.test(word)))].join("|");
}

const all = (length, word) => Array.from({ length }, (_, index) => word(index)).join(";");
const lines = LANGUAGES.map((language) => [
  language,
  all(12, (month) => forms(language, "month", Date.UTC(2024, month, 1))),
  all(7, (day) => forms(language, "weekday", Date.UTC(2024, 0, 1 + day))),
  all(7, (day) => forms(language, "weekday", Date.UTC(2024, 0, 1 + day), ["narrow"])),
]);
const head = `# From Unicode CLDR ${process.versions.cldr}, © Unicode, Inc., under the Unicode License v3. Made by scripts/calendar-words.mjs.`;
const file = new URL("../crates/sheets/src/cells/calendar-words.tsv", import.meta.url);
writeFileSync(file, `${[head, ...lines.map((line) => line.join("\t"))].join("\n")}\n`);
