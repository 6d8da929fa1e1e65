import { Check, ChevronRight } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { plainText, TextField, t } from "../ui/index.ts";
import { Title } from "./Title.tsx";

const SEARCH_FROM = 12;

interface Props {
  subtitle: string;
  people: { id: number; name: string; answered?: boolean }[];
  onPick(id: number): void;
  action?: ComponentChildren;
}

export function NamePicker({ subtitle, people, onPick, action }: Props) {
  const [search, setSearch] = useState("");

  const found = people.filter(({ name }) => plainText(name).includes(plainText(search.trim())));
  return (
    <main class="staff stack">
      <Title title={t("Who are you?")} subtitle={subtitle} action={action} />
      {people.length >= SEARCH_FROM && (
        <TextField label={t("Find your name")} type="search" live value={search} onChange={setSearch} />
      )}
      <ul class="staff-names">
        {found
          .sort((a, b) => a.name.localeCompare(b.name))
          .map(({ id, name, answered }) => (
            <li key={id}>
              <button type="button" onClick={() => onPick(id)}>
                <span class="grow">{name}</span>
                {answered ? (
                  <Check size={16} role="img" aria-label={t("has answered")} />
                ) : (
                  <ChevronRight size={16} aria-hidden="true" />
                )}
              </button>
            </li>
          ))}
      </ul>
      {found.length === 0 && <p class="muted">{t("Nobody in this team has that name.")}</p>}
    </main>
  );
}
