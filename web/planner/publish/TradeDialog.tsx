import { useMemo, useState } from "preact/hooks";
import { Button, Dialog, Notice, Select, toast, today } from "../../ui/index.ts";
import { useAnswer } from "../../ui/useAnswer.ts";
import type { Trade } from "../../wasm/planner.js";
import { core } from "../../worker/planner.ts";
import { change, ward } from "../store.ts";
import { pointAt } from "../tools/outcome.tsx";
import { peopleOptions, shiftOptions, underCursor } from "./choices.ts";

export function TradeDialog({ onClose }: { onClose(): void }) {
  const team = ward.value;
  const [entered, setEntered] = useState<Trade>(() => {
    const { person, date } = underCursor(team);
    return {
      giver: person,
      date,
      taker: team.people.find(({ id }) => id !== person)?.id ?? person,
      inReturn: undefined,
    };
  });
  const given = useMemo(() => shiftOptions(team, entered.giver), [team, entered.giver]);
  const trade = useMemo(
    () =>
      given.some(([date]) => date === entered.date) ? entered : { ...entered, date: given[0]?.[0] ?? entered.date },
    [given, entered],
  );
  const set = (fields: Partial<Trade>) => setEntered({ ...trade, ...fields });
  const { value: check, error, isFresh } = useAnswer(() => core.checkTrade(team, trade, today()), [team, trade]);

  async function make() {
    await change("Trade shifts", { trade });
    pointAt(check?.changes ?? []);
    toast("The trade is made. Send both a fresh link.", { tone: "good" });
    onClose();
  }
  const action = (
    <Button kind="primary" disabled={!isFresh || check?.obstacles.length !== 0} onClick={make}>
      Make the trade
    </Button>
  );
  const people = peopleOptions(team);
  return (
    <Dialog title="Trade shifts" onClose={onClose} actions={action}>
      <div class="columns">
        <Select label="Who gives" options={people} value={trade.giver} onChange={(giver) => set({ giver })} />
        <Select label="Their shift" options={given} value={trade.date} onChange={(date) => set({ date })} />
      </div>
      <div class="columns">
        <Select
          label="Who takes it"
          options={people}
          value={trade.taker}
          onChange={(taker) => set({ taker, inReturn: undefined })}
        />
        <Select<string | undefined>
          label="In return"
          options={[[undefined, "Nothing"], ...shiftOptions(team, trade.taker)]}
          value={trade.inReturn}
          onChange={(inReturn) => set({ inReturn })}
        />
      </div>
      <div class="stack tight" role="status">
        {error && <Notice tone="warning">{error}</Notice>}
        {check && <p>{check.text}</p>}
        {check?.obstacles.length === 0 && <Notice tone="good">It breaks no rule.</Notice>}
        {check?.obstacles.map((obstacle) => (
          <Notice key={obstacle} tone="warning">
            {obstacle}
          </Notice>
        ))}
      </div>
    </Dialog>
  );
}
