import { Disclosure, formatNumber, LongList, Notice, Section } from "../../../ui/index.ts";
import type { PlanLoad, PlanOutcome } from "../../../wasm/planner.js";
import { personName } from "../outcome.tsx";

const hours = (minutes: number) => formatNumber(minutes / 60);

function verdict({ cost, bound }: PlanOutcome) {
  if (cost === 0) return "Every shift is filled, and every wish and soft rule is met.";
  if (bound === undefined || bound === 0) return "Lower is better.";
  return `With what had to stay, no roster can have fewer${bound < cost ? ` than ${bound}` : ""}.`;
}

export function Details({ planned }: { planned: PlanOutcome }) {
  const { clashes, warnings, costs, loads } = planned;
  return (
    <>
      {clashes.length > 0 && (
        <Notice tone="warning">
          <LongList items={clashes} first={3}>
            {(clash) => clash.text}
          </LongList>
        </Notice>
      )}
      {warnings.map((warning) => (
        <Notice key={warning.text} tone="warning">
          {warning.text}
        </Notice>
      ))}

      {loads.length > 0 && (
        <Disclosure title="Who works what">
          <Loads loads={loads} />
        </Disclosure>
      )}
      <Disclosure title="Advanced: what this roster gives up">
        <Section title={`${planned.cost} penalty points`} hint={verdict(planned)}>
          {costs.length > 0 && (
            <table class="table" aria-label="Penalty points by rule">
              <tbody>
                {costs.map(({ label, cost }) => (
                  <tr key={label}>
                    <td>{label}</td>
                    <td class="number">{cost}</td>
                  </tr>
                ))}
              </tbody>
            </table>
          )}
        </Section>
      </Disclosure>
    </>
  );
}

function Loads({ loads }: { loads: PlanLoad[] }) {
  return (
    <table class="table" aria-label="Who works what">
      <thead>
        <tr>
          <th scope="col">Person</th>
          <th scope="col" class="number">
            Hours
          </th>
          <th scope="col" class="number">
            Nights
          </th>
          <th scope="col" class="number">
            Weekend shifts
          </th>
        </tr>
      </thead>
      <tbody>
        {loads.map(({ person, minutes, due, nights, weekendShifts }) => (
          <tr key={person}>
            <td>{personName(person)}</td>
            <td class="number">{due === undefined ? hours(minutes) : `${hours(minutes)}/${hours(due)}`}</td>
            <td class="number">{nights}</td>
            <td class="number">{weekendShifts}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
