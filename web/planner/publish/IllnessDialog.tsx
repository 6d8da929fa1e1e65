import { useState } from "preact/hooks";
import {
  Badge,
  Button,
  Dialog,
  Disclosure,
  LongList,
  Notice,
  type Options,
  Select,
  TextField,
  today,
} from "../../ui/index.ts";
import { useAnswer } from "../../ui/useAnswer.ts";
import type { DatedShift, Replacement, Replacements } from "../../wasm/planner.js";
import { core } from "../../worker/planner.ts";
import { change, view, ward } from "../store.ts";
import { slotName } from "../tools/outcome.tsx";
import { peopleOptions, underCursor } from "./choices.ts";

const SICK = "Sick";

export function IllnessDialog({ onClose }: { onClose(): void }) {
  const [vacated, setVacated] = useState<DatedShift[]>();
  return vacated ? (
    <StandIns slots={vacated} onClose={onClose} />
  ) : (
    <WhoIsIll onMarked={setVacated} onClose={onClose} />
  );
}

function WhoIsIll({ onMarked, onClose }: { onMarked(vacated: DatedShift[]): void; onClose(): void }) {
  const team = ward.value;
  const [guess] = useState(() => underCursor(team));
  const [person, setPerson] = useState(guess.person);
  const isRunning = view.value.days.some(({ date }) => date === today());
  const [[first, last], setDates] = useState(isRunning ? [today(), today()] : [guess.date, guess.date]);
  const absences = team.shifts.filter((shift) => !shift.times);
  const own = absences.find(({ code }) => view.value.illness.includes(code));
  const [code, setCode] = useState(own?.code ?? SICK);
  const codes: Options<string> = [
    ...(own ? [] : [[SICK, SICK] as const]),
    ...absences.map(({ code, name }) => [code, name || code] as const),
  ];

  async function mark() {
    const markAbsent = { person, first: first ?? "", last: last ?? "", code };
    onMarked((await change("Record an absence", { markAbsent })).vacated);
  }
  const action = (
    <Button kind="primary" disabled={!first || !last} onClick={mark}>
      Record it and find cover
    </Button>
  );
  return (
    <Dialog title="Someone is ill" onClose={onClose} actions={action}>
      <Select label="Who" options={peopleOptions(team)} value={person} onChange={setPerson} />
      <div class="columns">
        <TextField
          label="First day"
          type="date"
          live
          value={first ?? ""}
          onChange={(date) => setDates([date, last && last > date ? last : date])}
        />
        <TextField
          label="Last day"
          type="date"
          live
          value={last ?? ""}
          onChange={(date) => setDates([first ?? "", date])}
        />
      </div>
      <Select label="Record as" options={codes} value={code} onChange={setCode} />
    </Dialog>
  );
}

function StandIns({ slots, onClose }: { slots: DatedShift[]; onClose(): void }) {
  const team = ward.value;
  const { value, error } = useAnswer(() => core.replacements(team, slots, today()), [team]);
  const done = (
    <Button kind="primary" onClick={onClose}>
      Done
    </Button>
  );
  return (
    <Dialog title="Who can stand in" onClose={onClose} actions={done}>
      <p class="muted">Every option keeps to the hard rules, and the best comes first.</p>
      {error && <Notice tone="danger">{error}</Notice>}
      {value?.map((found) => (
        <Gap key={found.name} found={found} />
      ))}
    </Dialog>
  );
}

function Gap({ found: { slot, isShort, options, stopped } }: { found: Replacements }) {
  const [chosen, setChosen] = useState<string[]>([]);
  async function choose({ changes, text }: Replacement) {
    await change("Fill a gap", { standIn: changes });
    setChosen([...chosen, text]);
  }
  return (
    <section class="card stack tight">
      <div class="row spread">
        <h3>{slotName(slot)}</h3>
        <Badge tone={isShort ? "danger" : "good"}>{isShort ? "Short" : "Has enough people"}</Badge>
      </div>
      <p role="status">{chosen.join(" ")}</p>
      {isShort && options.length === 0 && (
        <Notice tone="warning">Nobody can take it, not even by a chain of changes.</Notice>
      )}
      {isShort && (
        <LongList items={options} first={3}>
          {(option) => (
            <div class="round-person">
              <div class="grow">
                <p>{option.text}</p>
                {option.warning && <p class="hint">{option.warning}</p>}
                {option.discomforts.length > 0 && <p class="hint">{option.discomforts.join(" ")}</p>}
              </div>
              <Button size="small" aria-label={`Choose: ${option.text}`} onClick={() => choose(option)}>
                Choose
              </Button>
            </div>
          )}
        </LongList>
      )}
      {isShort && stopped.length > 0 && (
        <Disclosure title={`What stops the others (${stopped.length})`}>
          <LongList items={stopped}>
            {({ name, why }) => (
              <>
                {name} <p class="hint">{why}</p>
              </>
            )}
          </LongList>
        </Disclosure>
      )}
    </section>
  );
}
