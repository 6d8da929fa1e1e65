// The worker holds the open team, so that only a command goes to it and only what differs comes back.
import { today } from "../ui/index.ts";
import type { Applied, Command, Patch, Team, Ward } from "../wasm/planner.js";
import { core } from "../worker/planner.ts";
import { periodsOf } from "./reading.ts";
import { reusing } from "./reuse.ts";

let held: Team | undefined;

async function hold(team: Team) {
  const known = held ? periodsOf(held) : [];
  const periods = periodsOf(team).map((own) => ({
    start: own.start,
    whole: known.includes(own) ? undefined : own,
    people: [],
  }));
  held = undefined;
  if (await core.hold({ periods, open: team.earlier.length })) held = team;
}

function patched(team: Team, { periods, open }: Patch): Team {
  const all = periods.map(({ start, whole, people }) => {
    const old = periodsOf(team).find((own) => own.start === start) ?? team.ward;
    if (whole || people.length === 0) return reusing(old, whole ?? old);
    const everyone = [...old.people];
    for (const [place, person] of people) everyone[place] = reusing(everyone[place], person);
    return { ...old, people: everyone };
  });
  return { earlier: all.slice(0, open), ward: all[open] as Ward, later: all.slice(open + 1) };
}

/** The team after the command, which shares with `team` all that is the same. Only one call may be under way. */
export async function applyTo(team: Team, command: Command, mayRetry = true): Promise<Applied & { team: Team }> {
  if (held !== team) await hold(team);
  const answer = await core.applyToHeld(command, today());
  held = answer && (answer.patch ? patched(team, answer.patch) : team);
  if (answer && held) return { ...answer.applied, team: held };
  // A worker that has been restarted holds nothing.
  if (mayRetry) return applyTo(team, command, false);
  throw new Error("The calculation stopped unexpectedly. Nothing was changed. Please try again.");
}

export const alone = (ward: Ward): Team => ({ earlier: [], ward, later: [] });

/** For a team that is not the open one. */
export const changed = (team: Team, command: Command) => core.changed(team, command, today());
