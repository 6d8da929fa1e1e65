import { X } from "lucide-preact";
import { useState } from "preact/hooks";
import {
  Button,
  Checkbox,
  Dialog,
  formatDate,
  IconButton,
  Notice,
  type Options,
  phrase,
  Segmented,
  Select,
  say,
  TextField,
  t,
  WEEKDAY_IDS,
} from "../ui/index.ts";
import type { StaffDay, Strength, Wish } from "../wasm/staff.js";
import type { Session } from "./session.ts";

const STRENGTHS: Options<Strength> = [
  ["ordinary", phrase("If possible")],
  ["strong", phrase("Strong")],
  ["veto", phrase("Veto")],
];

type About = { stance: Wish["stance"]; target: Wish["target"] | "hours" };

export function WishList({ session, places }: { session: Session; places: number[] }) {
  const { view } = session.look.value;
  const [wishes, wishesPastRation] = [view.wishes.map(say), view.wishesPastRation];
  return (
    <>
      <ul class="list">
        {places.map((place) => (
          <li key={wishes[place]} class="staff-line">
            <span class="grow">{wishes[place]}</span>
            <IconButton
              icon={X}
              label={t("Remove {wish}", { wish: wishes[place] })}
              onClick={() => session.act({ removeWish: place })}
            />
          </li>
        ))}
      </ul>
      {wishesPastRation > 0 && (
        <Notice tone="warning">
          {t("You have {count} {count|wish|wishes} past your ration. Those count for less.", {
            count: wishesPastRation,
          })}
        </Notice>
      )}
    </>
  );
}

export function WishDialog({ session, day, onClose }: { session: Session; day: StaffDay; onClose(): void }) {
  const { shifts, wishLimits } = session.look.value.view;
  const [about, setAbout] = useState<About>({ stance: "against", target: "day" });
  const [strength, setStrength] = useState<Strength>("ordinary");
  const [isWeekly, setWeekly] = useState(false);
  const [hours, setHours] = useState({ start: "17:00", end: "22:00" });
  const work = shifts.filter((shift) => shift.times && shift.qualified);
  const choices: Options<About> = [
    [{ stance: "against", target: "day" }, t("To have the day off")],
    ...work.map(
      ({ code, label }) =>
        [{ stance: "against", target: { shift: code } }, t("Not to work {shift}", { shift: label })] as const,
    ),
    [{ stance: "against", target: "hours" }, t("To be off between two times")],
    [{ stance: "for", target: "day" }, t("To work, on any shift")],
    ...work.map(
      ({ code, label }) =>
        [{ stance: "for", target: { shift: code } }, t("To work {shift}", { shift: label })] as const,
    ),
  ];
  async function add() {
    const days = isWeekly ? { every: WEEKDAY_IDS[day.weekday] ?? "mon" } : { on: day.date };
    const target = about.target === "hours" ? { between: hours } : about.target;
    await session.act({ addWish: { days, target, stance: about.stance, strength, weight: undefined } });
    onClose();
  }
  const action = (
    <Button kind="primary" disabled={!hours.start || !hours.end} onClick={add}>
      {t("Add the wish")}
    </Button>
  );
  return (
    <Dialog title={formatDate(day.date, "long")} onClose={onClose} actions={action}>
      {day.wishes.length > 0 && <WishList session={session} places={day.wishes} />}
      <Select label={t("I wish")} options={choices} value={about} onChange={setAbout} />
      {about.target === "hours" && (
        <div class="columns">
          <TextField
            label={t("From")}
            type="time"
            live
            value={hours.start}
            onChange={(start) => setHours({ ...hours, start })}
          />
          <TextField
            label={t("To")}
            type="time"
            live
            value={hours.end}
            onChange={(end) => setHours({ ...hours, end })}
          />
        </div>
      )}
      <Segmented
        label={t("How much it matters")}
        hint={t("A veto binds like a rule. You have {count} {count|veto|vetoes} in this period.", {
          count: wishLimits.vetoes,
        })}
        options={STRENGTHS.map(([value, text]) => [value, t(text)] as const)}
        value={strength}
        onChange={setStrength}
      />
      <Checkbox label={t("Every week, in later periods too")} value={isWeekly} onChange={setWeekly} />
    </Dialog>
  );
}
