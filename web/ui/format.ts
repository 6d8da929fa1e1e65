// Dates are the team's civil dates as ISO text. They are handled as UTC so that the browser's zone never moves them.
import { byLocale, t } from "../language/speech.ts";

const DAY = 86_400_000;

export const WEEKDAY_IDS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"] as const;

function dateFormat(options: Intl.DateTimeFormatOptions) {
  return byLocale((locale) => new Intl.DateTimeFormat(locale, { ...options, timeZone: "UTC" }));
}

const FORMATS = {
  short: dateFormat({ weekday: "short", day: "numeric", month: "short" }),
  long: dateFormat({ weekday: "long", day: "numeric", month: "long" }),
  full: dateFormat({ day: "numeric", month: "short", year: "numeric" }),
  weekday: dateFormat({ weekday: "short" }),
  weekdayName: dateFormat({ weekday: "long" }),
  dayMonth: dateFormat({ day: "numeric", month: "short" }),
  month: dateFormat({ month: "short" }),
  monthYear: dateFormat({ month: "long", year: "numeric" }),
};

export const formatDate = (date: string, style: keyof typeof FORMATS = "short") =>
  FORMATS[style]().format(Date.parse(date));

export const formatDates = (first: string, last: string, style: keyof typeof FORMATS = "short") =>
  FORMATS[style]().formatRange(Date.parse(first), Date.parse(last));

export const formatPeriod = ({ start, days }: { start: string; days: number }) =>
  formatDates(start, addDays(start, days - 1), "full");

export const addDays = (date: string, days: number) =>
  new Date(Date.parse(date) + days * DAY).toISOString().slice(0, 10);

export const daysBetween = (from: string, to: string) => Math.round((Date.parse(to) - Date.parse(from)) / DAY);

/** Monday is 0. */
export const weekdayIndex = (date: string) => (new Date(date).getUTCDay() + 6) % 7;

const NUMBERS = [0, 1, 2].map((digits) =>
  byLocale((locale) => new Intl.NumberFormat(locale, { maximumFractionDigits: digits })),
);

export const formatNumber = (value: number, digits: 0 | 1 | 2 = 1) => NUMBERS[digits]?.().format(value) ?? "";

export const formatHours = (minutes: number) => t("{hours} h", { hours: formatNumber(minutes / 60) });

/** To the minute, as the core's messages have it: "7 h 30". */
export function formatDuration(minutes: number): string {
  const [whole, rest] = [Math.floor(Math.abs(minutes) / 60), Math.abs(minutes) % 60];
  const size =
    rest === 0
      ? t("{hours} h", { hours: whole })
      : whole === 0
        ? t("{minutes} min", { minutes: rest })
        : t("{hours} h {minutes}", { hours: whole, minutes: String(rest).padStart(2, "0") });
  return (minutes < 0 ? "−" : "") + size;
}

const SCORES = byLocale(
  (locale) => new Intl.NumberFormat(locale, { minimumFractionDigits: 2, maximumFractionDigits: 2 }),
);

export const formatScore = (score: number | undefined) => (score === undefined ? "–" : SCORES().format(score));

/** Rounds down, so that 100% means all. */
export const formatPercent = (percent: number | undefined) =>
  percent === undefined ? "–" : `${Math.floor(percent + 1e-9)}%`;

/** "1 day" or "3 days". */
export const count = (number: number, one: string, many = `${one}s`) => `${number} ${number === 1 ? one : many}`;

const MOMENTS = byLocale(
  (locale) => new Intl.DateTimeFormat(locale, { day: "numeric", month: "short", hour: "numeric", minute: "2-digit" }),
);

/** Milliseconds since 1970, on the browser's clock. */
export const formatMoment = (time: number) => MOMENTS().format(time);

/** On the browser's clock. */
export function today(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

/** For searching: without accents and capitals. */
export const plainText = (text: string) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
