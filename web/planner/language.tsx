// The planner's own screens are English. What they hand to staff is in the team's language.
import { computed, effect, signal } from "@preact/signals";
import { LANGUAGES, speechFor } from "../language/choice.ts";
import { ENGLISH, speaking } from "../language/speech.ts";
import { Select, showError } from "../ui/index.ts";
import { change, isOpen, ward } from "./store.ts";

const language = computed(() => (isOpen.value ? ward.value.language : undefined));
const teamSpeech = signal(ENGLISH);

effect(() => {
  const wanted = language.value;
  speechFor(wanted).then((speech) => {
    if (language.peek() === wanted) teamSpeech.value = speech;
  }, showError);
});

export const forStaff = <Result,>(work: () => Result): Result => speaking(teamSpeech.value, work);

export function TeamLanguage() {
  return (
    <Select<string | undefined>
      label="Language of prints and calendars"
      options={[[undefined, "As this browser"], ...Object.entries(LANGUAGES)]}
      value={language.value}
      onChange={(chosen) => change("Change the language", { set: { language: chosen } })}
    />
  );
}
