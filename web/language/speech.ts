// The language that the page speaks now, and its templates.

/** Translations by their English or, for one of the core's messages, by its signature: `has(actual, limit)`. */
export type Catalogue = Record<string, string>;

export interface Speech {
  language: string;
  /** For dates and numbers. None leaves them to the browser. */
  locale: string | undefined;
  /** Empty for English. */
  catalogue: Catalogue;
}

export const ENGLISH: Speech = { language: "en", locale: undefined, catalogue: {} };

let current = ENGLISH;

export const speech = (): Speech => current;

/** What is on screen already stays as it is. */
export function speak(next: Speech): void {
  current = next;
}

/** `work` must be done when it returns. */
export function speaking<Result>(other: Speech, work: () => Result): Result {
  const before = current;
  try {
    current = other;
    return work();
  } finally {
    current = before;
  }
}

/** Makes a value once for each locale, since `Intl`'s formatters are slow to make. */
export function byLocale<Value>(make: (locale: string | undefined) => Value): () => Value {
  const made = new Map<string | undefined, Value>();
  return () => {
    if (!made.has(current.locale)) made.set(current.locale, make(current.locale));
    return made.get(current.locale) as Value;
  };
}

/** Fills in `{name}`, `{name|one|other}` by a count, and `{name:form}`, whose meaning is up to `value`. */
export function fill(template: string, value: (name: string, form?: string) => string | number | undefined): string {
  return template.replace(/\{(\w+)(?:[|:]([^}]*))?\}/g, (_, name: string, form?: string) => {
    const [given, words] = [value(name, form), form?.split("|") ?? []];
    if (words.length < 2) return String(given ?? "…");
    return words[new Intl.PluralRules(current.language).select(Number(given)) === "one" ? 0 : 1] ?? "";
  });
}

/** The English text in the page's language. Give it a literal or a {@link phrase}, so that the tests find it. */
export function t(english: string, values: Record<string, string | number | undefined> = {}): string {
  return fill(current.catalogue[english] ?? english, (name) => values[name]);
}

/** Marks a text in a table, which {@link t} translates when it is shown. */
export const phrase = (english: string): string => english;
