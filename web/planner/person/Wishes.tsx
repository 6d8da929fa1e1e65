import { Plus, X } from "lucide-preact";
import { useState } from "preact/hooks";
import {
  Badge,
  Button,
  CheckList,
  count,
  DISCOMFORTS,
  formatDate,
  IconButton,
  LongList,
  Notice,
  type Options,
  Section,
  Select,
  shiftName,
  TextField,
} from "../../ui/index.ts";
import type { GroupWish, Strength } from "../../wasm/planner.js";
import { KINDS } from "../Comfort.tsx";
import { required, shiftOptions, TimesField, WEEKDAYS, workShifts } from "../setup/common.tsx";
import { ward } from "../store.ts";
import type { PersonProps } from "./PersonDialog.tsx";
import { useAdding } from "./useAdding.ts";

const STRENGTHS: Record<Strength, string> = { ordinary: "Ordinary", strong: "Strong", veto: "Veto" };

/** Without days it is for every day. */
type Wish = Omit<GroupWish, "group">;

function inWords({ days, target, stance }: Wish): string {
  const what =
    target === "day"
      ? ""
      : "shift" in target
        ? ` ${shiftName(ward.value.shifts, target.shift)}`
        : ` between ${target.between.start} and ${target.between.end}`;
  const when = !days
    ? "on any day"
    : "on" in days
      ? `on ${formatDate(days.on)}`
      : `every ${new Map(WEEKDAYS).get(days.every)}`;
  return `${stance === "for" ? "To work" : "Not to work"}${what} ${when}`;
}

export function WishRow({ who, wish, onRemove }: { who?: string; wish: Wish; onRemove(): Promise<unknown> }) {
  return (
    <div class="row">
      <span class="grow">
        {who && <strong>{who}: </strong>}
        {inWords(wish)}
      </span>
      <Badge tone={wish.strength === "veto" ? "warning" : "neutral"}>{STRENGTHS[wish.strength]}</Badge>
      <IconButton icon={X} label={`Remove the wish: ${inWords(wish)}`} onClick={onRemove} />
    </div>
  );
}

export function Wishes({ person, update, pastRation }: PersonProps & { pastRation: number }) {
  return (
    <>
      {pastRation > 0 && (
        <Notice tone="warning">
          Past the team's limit, and so counting for less: {count(pastRation, "wish", "wishes")}.
        </Notice>
      )}
      {person.wishes.length === 0 && <p class="muted">No wishes yet.</p>}
      <LongList items={person.wishes}>
        {(wish) => <WishRow wish={wish} onRemove={() => update({ removeWish: wish })} />}
      </LongList>
      {ward.value.comfort && (
        <CheckList
          label="Likes, or does not mind"
          options={KINDS.map((kind) => [kind, DISCOMFORTS[kind][0]] as const)}
          value={person.likes ?? []}
          onChange={(likes) => update({ likes })}
        />
      )}
      <NewWish addsOnLeaving onAdd={(wish) => update({ addWish: { ...wish, group: undefined } })} />
    </>
  );
}

export function NewWish({ onAdd, addsOnLeaving }: { onAdd(wish: Wish): Promise<unknown>; addsOnLeaving?: boolean }) {
  const { start } = ward.value;
  const [wish, setWish] = useState<Wish>({
    days: { on: start },
    target: "day",
    stance: "against",
    strength: "ordinary",
  });
  const bind = <Key extends keyof Wish>(key: Key) => ({
    value: wish[key],
    onChange: (value: Wish[Key]) => setWish((now) => ({ ...now, [key]: value })),
  });
  const add = useAdding(addsOnLeaving && wish, () => onAdd(wish));
  const { days, target } = wish;
  const times = typeof target === "object" && "between" in target ? target.between : undefined;
  const shifts = shiftOptions(workShifts(ward.value)).map(([shift, name]) => [{ shift }, name] as const);
  const weekly = WEEKDAYS.map(([every, name]) => [{ every }, `Every ${name}`] as const);
  return (
    <Section title="New wish" hint="What you enter here does not count against their ration.">
      <div class="columns">
        <Select
          label="Wishes"
          options={[
            ["against", "Not to work"],
            ["for", "To work"],
          ]}
          {...bind("stance")}
        />
        <Select
          label="What"
          options={[
            ["day", "Any shift"],
            ...shifts,
            [{ between: times ?? { start: "18:00", end: "21:00" } }, "Certain hours"],
          ]}
          {...bind("target")}
        />
        <Select
          label="How much"
          options={Object.entries(STRENGTHS) as unknown as Options<Strength>}
          {...bind("strength")}
        />
      </div>
      {times && <TimesField value={times} onChange={(between) => bind("target").onChange({ between })} />}
      <div class="columns">
        <Select<Wish["days"]>
          label="When"
          options={[[days && "on" in days ? days : { on: start }, "On one date"], [undefined, "Every day"], ...weekly]}
          {...bind("days")}
        />
        {days && "on" in days && (
          <TextField
            label="Date"
            type="date"
            value={days.on}
            onChange={(on) => bind("days").onChange({ on: required(on, "a date") })}
          />
        )}
      </div>
      <div class="row">
        <Button icon={Plus} onClick={add}>
          Add the wish
        </Button>
      </div>
    </Section>
  );
}
