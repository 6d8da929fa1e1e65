import "./ledger.css";
import { useState } from "preact/hooks";
import { accountsOf, Disclosure, formatNumber, LongList, Notice, Select } from "../ui/index.ts";
import { useAnswer } from "../ui/useAnswer.ts";
import type { Ward } from "../wasm/planner.js";
import { core } from "../worker/planner.ts";

export function Ledger({ team }: { team: Ward }) {
  return (
    <Disclosure title="Fair shares over twelve months">
      <Chart team={team} />
    </Disclosure>
  );
}

/** A bar for what each person has had and a mark for their share, whoever is furthest above it first. */
function Chart({ team }: { team: Ward }) {
  const [burden, setBurden] = useState(0);
  const { value: ledger, error } = useAnswer(() => core.ledger(team), [team]);
  if (error) return <Notice tone="danger">{error}</Notice>;
  const accounts = (ledger ?? []).map((own, index) => ({
    name: team.people[index]?.name,
    borne: 0,
    share: 0,
    ...accountsOf(own)[burden]?.[1],
  }));
  const names = ledger?.[0] ? accountsOf(ledger[0]).map(([name], place) => [place, name] as const) : [];
  accounts.sort((a, b) => b.borne - b.share - (a.borne - a.share));
  const most = Math.max(1, ...accounts.flatMap(({ borne, share }) => [borne, share]));
  const percent = (amount: number) => `${(100 * amount) / most}%`;
  return (
    <figure class="stack tight ledger" aria-label="Fair shares">
      <Select label="What is shared" options={names} value={burden} onChange={setBurden} />
      <figcaption class="hint">
        Up to and with this roster. The mark is a fair share for the person's contract and time in the team.
      </figcaption>
      <LongList items={accounts} first={30}>
        {({ name, borne, share }) => (
          <div class="ledger-line">
            <span class="ledger-name">{name}</span>
            <span class="ledger-track" aria-hidden="true">
              <span class="ledger-bar" style={{ width: percent(borne) }} />
              <span class="ledger-share" style={{ left: percent(share) }} />
            </span>
            <span>
              {borne} <span class="muted">· share {formatNumber(share, share < 10 ? 1 : 0)}</span>
            </span>
          </div>
        )}
      </LongList>
    </figure>
  );
}
