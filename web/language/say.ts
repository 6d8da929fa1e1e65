// The core's messages in the page's language.
import { addDays, formatDate, formatDuration, formatNumber, formatScore, WEEKDAY_IDS } from "../ui/format.ts";
import type { Argument, Message, Worded } from "../wasm/staff.js";
import { fill, speech, t } from "./speech.ts";

const A_MONDAY = "2024-01-01";

/** English is the core's own, and so is whatever a catalogue lacks. */
export const say = ({ english, message }: Worded): string => (signature(message) ? translated(message) : english);

const signature = ({ id }: Message) => Object.keys(speech().catalogue).find((key) => key.startsWith(`${id}(`));

function translated(message: Message): string {
  const key = signature(message) ?? "";
  const names = key.match(/\w+/g)?.slice(1) ?? [];
  // A date such as "ti 9.2." may end a sentence.
  return fill(speech().catalogue[key] ?? "…", (name, form) => {
    const argument = message.args[names.indexOf(name)];
    // Only a name may be repeated, or a small link could nest its way to an endless text.
    if (argument && !("name" in argument || "count" in argument)) names[names.indexOf(name)] = "";
    return argument && inWords(argument, form);
  }).replace(/(?<!\.)\.\.(?= |$)/g, ".");
}

function inWords(argument: Argument, form: string | undefined): string | number {
  if ("count" in argument) return argument.count;
  if ("minutes" in argument) return formatDuration(argument.minutes);
  if ("tenths" in argument) return formatNumber(argument.tenths / 10);
  if ("hundredths" in argument) return formatScore(argument.hundredths / 100);
  if ("date" in argument) return formatDate(argument.date);
  if ("weekday" in argument) return formatDate(addDays(A_MONDAY, WEEKDAY_IDS.indexOf(argument.weekday)), "weekdayName");
  if ("time" in argument) return argument.time;
  if ("name" in argument) return argument.name;
  if ("message" in argument) return translated(argument.message);
  const items = argument.list.map(translated);
  if (form === "then") return items.join(t(", then "));
  return new Intl.ListFormat(speech().locale, { type: form === "or" ? "disjunction" : "conjunction" }).format(items);
}
