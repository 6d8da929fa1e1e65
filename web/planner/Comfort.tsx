import { Button, DISCOMFORTS, Notice, type Options, Section, Select, showError } from "../ui/index.ts";
import type { Care, Comfort, Discomfort } from "../wasm/planner.js";
import { change, ward } from "./store.ts";

const CARES: Options<Care> = [
  ["avoid", "Avoid"],
  ["avoidStrongly", "Avoid strongly"],
  ["ignore", "We do not mind"],
];
const USUAL: Required<Comfort> = {
  halfWeekend: "avoid",
  loneShift: "avoid",
  loneDayOff: "avoid",
  loneNight: "avoid",
  unusualShift: "avoid",
  longRun: "avoid",
  quickReturn: "avoid",
  cutTimeOff: "avoid",
};

export const KINDS = Object.keys(DISCOMFORTS) as Discomfort[];

const setComfort = (fields: Partial<Comfort>) =>
  change("Change comfort", (now) => ({ set: { comfort: { ...USUAL, ...now.comfort, ...fields } } }));

/** For a team that was made before there was comfort. */
export function ComfortOffer() {
  if (ward.value.comfort) return null;
  return (
    <Notice>
      <div class="stack tight">
        <p>This team's rosters take no care to avoid split weekends, lone shifts or lone nights.</p>
        <div class="row">
          <Button size="small" onClick={() => setComfort({}).catch(showError)}>
            Avoid them from now on
          </Button>
        </div>
      </div>
    </Notice>
  );
}

export function ComfortSettings() {
  const { comfort } = ward.value;
  return (
    <Section
      title="Comfort"
      hint="Rosters avoid these where they can, unless you finish by fewest changes. What people propose for themselves never counts."
    >
      <ComfortOffer />
      {comfort && (
        <div class="comfort">
          {KINDS.map((kind) => (
            <Select
              key={kind}
              label={DISCOMFORTS[kind][0]}
              hint={DISCOMFORTS[kind][1]}
              options={CARES}
              value={comfort[kind] ?? USUAL[kind]}
              onChange={(care) => setComfort({ [kind]: care })}
            />
          ))}
        </div>
      )}
    </Section>
  );
}
