import { Plus, X } from "lucide-preact";
import { useState } from "preact/hooks";
import {
  Button,
  Disclosure,
  formatDate,
  formatHours,
  IconButton,
  IN_HOURS,
  NumberField,
  OptionalNumberField,
  Section,
  TextField,
} from "../../ui/index.ts";
import type { Contract, ContractChange } from "../../wasm/planner.js";
import { required } from "../setup/common.tsx";
import { ward } from "../store.ts";
import type { PersonProps } from "./PersonDialog.tsx";
import { useAdding } from "./useAdding.ts";

/** The hours that are in force on the period's first day. */
export const weeklyNow = (contract: Contract) =>
  (contract.changes?.findLast(({ from }) => from <= ward.value.start) ?? contract).weekly;

export function ContractFields({ person, update }: PersonProps) {
  const { contract, joins = "", leaves = "" } = person;
  const band = { ...IN_HOURS, placeholder: "As in the rules", max: 10_000, disabled: !contract };
  const changes = contract?.changes ?? [];
  return (
    <Section title="Contract" hint="With 0 hours they are on call. With none, the hours they propose stand for it.">
      <div class="columns">
        <OptionalNumberField
          label="Hours a week"
          {...IN_HOURS}
          max={168}
          value={contract && weeklyNow(contract)}
          onChange={(weekly) => update({ weekly })}
        />
        <NumberField
          label="Balance so far"
          {...IN_HOURS}
          min={-10_000}
          max={10_000}
          disabled={!contract}
          value={contract?.balance ?? 0}
          onChange={(balance) => update({ balance })}
        />
      </div>
      <div class="columns">
        <OptionalNumberField
          label="May fall short by"
          {...band}
          value={contract?.under}
          onChange={(under) => update({ under })}
        />
        <OptionalNumberField
          label="May go over by"
          {...band}
          value={contract?.over}
          onChange={(over) => update({ over })}
        />
      </div>
      <div class="columns">
        <TextField
          label="Employed from"
          type="date"
          value={joins}
          onChange={(date) => update({ joins: date || undefined })}
        />
        <TextField
          label="Employed until"
          type="date"
          value={leaves}
          onChange={(date) => update({ leaves: date || undefined })}
        />
      </div>
      {contract && (
        <Disclosure title="Other hours from a date" open={changes.length > 0}>
          {changes.map(({ from, weekly }, index) => {
            const before = (changes[index - 1] ?? contract).weekly;
            const text = `From ${formatDate(from, "full")}: ${formatHours(weekly)} a week, in place of ${formatHours(before)}`;
            return (
              <div key={from} class="row">
                <span class="grow">{text}</span>
                <IconButton
                  icon={X}
                  label={`Remove: ${text}`}
                  onClick={() => update({ removeContractChange: { from, weekly } })}
                />
              </div>
            );
          })}
          <NewChange weekly={weeklyNow(contract)} onAdd={(added) => update({ addContractChange: added })} />
        </Disclosure>
      )}
    </Section>
  );
}

function NewChange(props: { weekly: number; onAdd(change: ContractChange): Promise<unknown> }) {
  const [from, setFrom] = useState("");
  const [weekly, setWeekly] = useState(props.weekly);
  const add = useAdding(from && `${from} ${weekly}`, async () => {
    await props.onAdd({ from: required(from, "the date of the change"), weekly });
    setFrom("");
  });
  return (
    <div class="row bottom">
      <div class="grow columns">
        <TextField label="Changes on" type="date" live value={from} onChange={setFrom} />
        <NumberField label="To hours a week" {...IN_HOURS} max={168} value={weekly} onChange={setWeekly} />
      </div>
      <Button icon={Plus} onClick={add}>
        Add the change
      </Button>
    </div>
  );
}
