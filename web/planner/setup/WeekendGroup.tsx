import { type Options, Select, TextField } from "../../ui/index.ts";
import type { Weekday, Weekend } from "../../wasm/planner.js";
import { change, ward } from "../store.ts";
import { Group, required } from "./common.tsx";

export function WeekendGroup() {
  return (
    <Group title="Weekend" hint="A shift counts as weekend work when it starts between these moments.">
      <WeekendEdge
        edge="from"
        label="Weekend starts"
        options={[
          ["fri", "Friday"],
          ["sat", "Saturday"],
        ]}
      />
      <WeekendEdge
        edge="until"
        label="Weekend ends"
        options={[
          ["sun", "Sunday"],
          ["mon", "Monday"],
        ]}
      />
    </Group>
  );
}

function WeekendEdge({ edge, label, options }: { edge: keyof Weekend; label: string; options: Options<Weekday> }) {
  const moment = ward.value.weekend[edge];
  const update = (fields: Partial<typeof moment>) =>
    change("Change the weekend", (now) => ({
      set: { weekend: { ...now.weekend, [edge]: { ...now.weekend[edge], ...fields } } },
    }));
  return (
    <div class="columns">
      <Select
        label={`${label} on`}
        options={options}
        value={moment.weekday}
        onChange={(weekday) => update({ weekday })}
      />
      <TextField
        label={`${label} at`}
        type="time"
        value={moment.time}
        onChange={(time) => update({ time: required(time, "a time") })}
      />
    </div>
  );
}
