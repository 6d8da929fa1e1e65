import { Globe } from "lucide-preact";
import { chooseLanguage, LANGUAGES, spoken } from "../language/choice.ts";
import { showError, t } from "../ui/index.ts";

/** A globe that opens the phone's own list, so it can be found in any language. */
export function LanguagePicker() {
  const failed = () => showError(t("Part of the app could not be loaded. Check the connection and reload the page."));
  return (
    <span class="button quiet icon staff-language">
      <Globe size={16} aria-hidden="true" />
      <select
        aria-label={t("Language")}
        value={spoken.value.language}
        onChange={(event) => chooseLanguage(event.currentTarget.value).catch(failed)}
      >
        {Object.entries(LANGUAGES).map(([language, name]) => (
          <option key={language} value={language} lang={language}>
            {name}
          </option>
        ))}
      </select>
    </span>
  );
}
