import { Diamond, X } from "lucide-preact";
import { Badge, daysBetween, IconButton, t } from "../../ui/index.ts";
import type { DatedShift, Ward } from "../../wasm/planner.js";
import { currentRow } from "../reading.ts";
import { change } from "../store.ts";
import { noteOn, toggleMarks } from "./cells.ts";

interface Props {
  ward: Ward;
  slot: DatedShift;
  /** Places in the ward, in order. By default everyone. */
  places?: number[];
  /** Without buttons and notes, for the wall. */
  isPlain?: boolean;
}

/** Who works one shift, with whoever is in charge first. */
export function OnShift({ ward, slot: { date, shift }, places = [...ward.people.keys()], isPlain }: Props) {
  const day = daysBetween(ward.start, date);
  const codes = [shift, ...ward.shifts.filter(({ parts }) => parts?.includes(shift)).map(({ code }) => code)];
  const on = places.flatMap((place) => {
    const person = ward.people[place];
    return person && codes.includes(currentRow(person)[day] ?? "")
      ? { person, place, isInCharge: person.inCharge?.includes(date) ?? false }
      : [];
  });
  const hired = ward.agency?.filter((cover) => cover.date === date && cover.shift === shift) ?? [];
  if (on.length + hired.length === 0) return <p class="muted">{t("Nobody is on.")}</p>;
  return (
    <ul class="on-shift">
      {on
        .sort((a, b) => Number(b.isInCharge) - Number(a.isInCharge))
        .map(({ person, place, isInCharge }) => (
          <li key={person.id}>
            <span class="grow">
              {person.name} {isInCharge && <Badge tone="info">{t("In charge")}</Badge>}{" "}
              <span class="hint">{person.skills.join(", ")}</span>
              {!isPlain && <p class="hint">{noteOn(ward, date, person.id)}</p>}
            </span>
            {!isPlain && (
              <IconButton
                icon={Diamond}
                size="small"
                label={`${person.name} is in charge`}
                aria-pressed={isInCharge}
                onClick={() => toggleMarks("inCharge", [{ person: place, day }])}
              />
            )}
          </li>
        ))}
      {hired.map((cover, place) => (
        <li key={place}>
          <span class="grow">
            {cover.name} {cover.name !== "Agency" && <Badge>{t("Agency")}</Badge>}{" "}
            <span class="hint">{cover.skills.join(", ")}</span>
          </span>
          {!isPlain && (
            <IconButton
              icon={X}
              size="small"
              label={`Cancel ${cover.name}`}
              onClick={() => change("Cancel agency cover", { cancelAgency: cover })}
            />
          )}
        </li>
      ))}
    </ul>
  );
}
