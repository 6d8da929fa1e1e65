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

const PLAIN: Contract = { weekly: 0, under: undefined, over: undefined, balance: 0 };

/** The last change up to the period's first day. */
const inForce = (contract: Contract | undefined) => contract?.changes?.findLast(({ from }) => from <= ward.value.start);

export const weeklyNow = (contract: Contract) => (inForce(contract) ?? contract).weekly;

const without = (contract: Contract | undefined, date: string) =>
  (contract?.changes ?? []).filter(({ from }) => from !== date);

/** Corrects the hours that are in force. */
export function withWeekly(contract: Contract | undefined, weekly: number | undefined): Contract | undefined {
  if (weekly === undefined) return undefined;
  const change = inForce(contract);
  if (!contract || !change) return { ...PLAIN, ...contract, weekly };
  return { ...contract, changes: contract.changes?.map((other) => (other === change ? { ...change, weekly } : other)) };
}

export function ContractFields({ person, update }: PersonProps) {
  const { contract } = person;
  const set = (make: (now: Contract | undefined) => Partial<Contract>) =>
    update((now) => ({ contract: { ...PLAIN, ...now.contract, ...make(now.contract) } }));
  const add = (change: ContractChange) =>
    set((now) => ({ changes: [...without(now, change.from), change].sort((a, b) => a.from.localeCompare(b.from)) }));
  const setWeekly = (weekly: number | undefined) => update((now) => ({ contract: withWeekly(now.contract, weekly) }));
  const date = (key: "joins" | "leaves") => ({
    value: person[key] ?? "",
    onChange: (text: string) => update(() => ({ [key]: text || undefined })),
  });
  const band = (key: "under" | "over") => ({
    ...IN_HOURS,
    placeholder: "As in the rules",
    max: 10_000,
    disabled: !contract,
    value: contract?.[key],
    onChange: (minutes: number | undefined) => set(() => ({ [key]: minutes })),
  });
  const changes = contract?.changes ?? [];
  return (
    <Section title="Contract" hint="With 0 hours they are on call. With none, the hours they propose stand for it.">
      <div class="columns">
        <OptionalNumberField
          label="Hours a week"
          {...IN_HOURS}
          max={168}
          value={contract && weeklyNow(contract)}
          onChange={setWeekly}
        />
        <NumberField
          label="Balance so far"
          {...IN_HOURS}
          min={-10_000}
          max={10_000}
          disabled={!contract}
          value={contract?.balance ?? 0}
          onChange={(balance) => set(() => ({ balance }))}
        />
      </div>
      <div class="columns">
        <OptionalNumberField label="May fall short by" {...band("under")} />
        <OptionalNumberField label="May go over by" {...band("over")} />
      </div>
      <div class="columns">
        <TextField label="Employed from" type="date" {...date("joins")} />
        <TextField label="Employed until" type="date" {...date("leaves")} />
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
                  onClick={() => set((now) => ({ changes: without(now, from) }))}
                />
              </div>
            );
          })}
          <NewChange weekly={weeklyNow(contract)} onAdd={add} />
        </Disclosure>
      )}
    </Section>
  );
}

function NewChange(props: { weekly: number; onAdd(change: ContractChange): Promise<void> }) {
  const [from, setFrom] = useState("");
  const [weekly, setWeekly] = useState(props.weekly);
  async function add() {
    await props.onAdd({ from: required(from, "the date of the change"), weekly });
    setFrom("");
  }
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
