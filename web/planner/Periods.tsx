import { History, Plus } from "lucide-preact";
import { addDays, formatDate, formatPeriod, IconButton, Menu, MenuItem, showError, today } from "../ui/index.ts";
import { clearToasts } from "../ui/messages.ts";
import type { Ward } from "../wasm/planner.js";
import { isPublished, periodsOf } from "./reading.ts";
import { STEP_NAMES, startNextPeriod } from "./screen.ts";
import { openPeriod, team } from "./store.ts";

const MOST_TABS = 3;

function shortName({ start, days }: Ward) {
  const isMonth = start.endsWith("-01") && days <= 31 && addDays(start, days).endsWith("-01");
  return isMonth ? formatDate(start, "month") : formatDate(start, "dayMonth");
}

const stateOf = (period: Ward) =>
  !isPublished(period)
    ? STEP_NAMES[period.round.step]
    : today() < period.start
      ? "Published"
      : today() < addDays(period.start, period.days)
        ? "Running"
        : "Past";

const open = ({ start }: Ward) => openPeriod(start).then(clearToasts, showError);

/** The open period with its neighbours, and a list of the rest. */
export function Periods() {
  const [all, place] = [periodsOf(team.value), team.value.earlier.length];
  const first = Math.max(0, Math.min(place - 1, all.length - MOST_TABS));
  return (
    <nav class="periods" aria-label="Periods">
      {all.length > MOST_TABS && (
        <Menu kind="quiet" icon={History} label="" aria-label="All periods">
          {all.toReversed().map((period) => (
            <MenuItem key={period.start} hint={stateOf(period)} onClick={() => open(period)}>
              {formatPeriod(period)}
            </MenuItem>
          ))}
        </Menu>
      )}
      {all.slice(first, first + MOST_TABS).map((period) => (
        <button
          key={period.start}
          type="button"
          class="period"
          title={formatPeriod(period)}
          aria-current={period === all[place]}
          onClick={() => open(period)}
        >
          <strong>{all.length === 1 ? formatPeriod(period) : shortName(period)}</strong> <span>{stateOf(period)}</span>
        </button>
      ))}
      <IconButton icon={Plus} label="Add the next period" onClick={startNextPeriod} />
    </nav>
  );
}
