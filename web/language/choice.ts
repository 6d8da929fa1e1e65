// Which language: the browser's, unless someone has chosen.
import { signal } from "@preact/signals";
import { load, save } from "../storage/local.ts";
import { type Catalogue, ENGLISH, type Speech, speak } from "./speech.ts";

export const LANGUAGES = { en: "English", de: "Deutsch", nl: "Nederlands", fi: "Suomi", sv: "Svenska" };
const CATALOGUES = import.meta.glob<Catalogue>("./*.json", { import: "default" });
const KEY = "selfroster.language.1";

const languageOf = (locale: string) => locale.split("-")[0] ?? "";

/** Fails when the catalogue cannot be fetched. */
export async function speechFor(chosen: string | undefined): Promise<Speech> {
  const wanted = [chosen ?? "", ...navigator.languages].map(languageOf);
  const language = wanted.find((one) => Object.hasOwn(LANGUAGES, one)) ?? "en";
  if (language === "en" && !chosen) return ENGLISH;
  // The browser's region decides between 14:00 and 2 pm, and between Sweden's dates and Finland's.
  const locale = navigator.languages.find((own) => languageOf(own) === language);
  const catalogue = (await CATALOGUES[`./${language}.json`]?.()) ?? {};
  return { language, locale: locale ?? (language === "en" ? "en-GB" : language), catalogue };
}

/** A screen takes this as its key, to be made anew in another language. */
export const spoken = signal(ENGLISH);

export function switchTo(next: Speech): void {
  speak(next);
  document.documentElement.lang = next.language;
  spoken.value = next;
}

/** What staff on this device read. English is better than nothing when its catalogue cannot be had. */
export const staffSpeech = (fallback?: string): Promise<Speech> =>
  speechFor(load<string>(KEY) ?? fallback).catch(() => ENGLISH);

export async function chooseLanguage(language: string): Promise<void> {
  switchTo(await speechFor(language));
  save(KEY, language);
}
