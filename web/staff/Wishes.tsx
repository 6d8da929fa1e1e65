import { X } from "lucide-preact";
import { useState } from "preact/hooks";
import {
  Button,
  Checkbox,
  count,
  Dialog,
  formatDate,
  IconButton,
  Notice,
  type Options,
  Segmented,
  Select,
  TextField,
} from "../ui/index.ts";
import type { StaffDay, Strength, Weekday, Wish } from "../wasm/staff.js";
import type { Session } from "./session.ts";

const WEEKDAYS: Weekday[] = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];
const STRENGTHS: Options<Strength> = [
  ["ordinary", "If possible"],
  ["strong", "Strong"],
  ["veto", "Veto"],
];

type About = { stance: Wish["stance"]; target: Wish["target"] | "hours" };

export function WishList({ session, places }: { session: Session; places: number[] }) {
  const { wishes, wishesPastRation } = session.look.value.view;
  return (
    <>
      <ul class="list">
        {places.map((place) => (
          <li key={wishes[place]} class="staff-line">
            <span class="grow">{wishes[place]}</span>
            <IconButton icon={X} label={`Remove ${wishes[place]}`} onClick={() => session.act({ removeWish: place })} />
          </li>
        ))}
      </ul>
      {wishesPastRation > 0 && (
        <Notice tone="warning">
          You have {count(wishesPastRation, "wish", "wishes")} past your ration. Those count for less.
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
    [{ stance: "against", target: "day" }, "To have the day off"],
    ...work.map(({ code, label }) => [{ stance: "against", target: { shift: code } }, `Not to work ${label}`] as const),
    [{ stance: "against", target: "hours" }, "To be off between two times"],
    [{ stance: "for", target: "day" }, "To work, on any shift"],
    ...work.map(({ code, label }) => [{ stance: "for", target: { shift: code } }, `To work ${label}`] as const),
  ];
  async function add() {
    const days = isWeekly ? { every: WEEKDAYS[day.weekday] ?? "mon" } : { on: day.date };
    const target = about.target === "hours" ? { between: hours } : about.target;
    await session.act({ addWish: { days, target, stance: about.stance, strength, weight: undefined } });
    onClose();
  }
  const action = (
    <Button kind="primary" disabled={!hours.start || !hours.end} onClick={add}>
      Add the wish
    </Button>
  );
  return (
    <Dialog title={formatDate(day.date, "long")} onClose={onClose} actions={action}>
      {day.wishes.length > 0 && <WishList session={session} places={day.wishes} />}
      <Select label="I wish" options={choices} value={about} onChange={setAbout} />
      {about.target === "hours" && (
        <div class="columns">
          <TextField
            label="From"
            type="time"
            live
            value={hours.start}
            onChange={(start) => setHours({ ...hours, start })}
          />
          <TextField label="To" type="time" live value={hours.end} onChange={(end) => setHours({ ...hours, end })} />
        </div>
      )}
      <Segmented
        label="How much it matters"
        hint={`A veto binds like a rule. You have ${count(wishLimits.vetoes, "veto", "vetoes")} in this period.`}
        options={STRENGTHS}
        value={strength}
        onChange={setStrength}
      />
      <Checkbox label="Every week, in later periods too" value={isWeekly} onChange={setWeekly} />
    </Dialog>
  );
}
