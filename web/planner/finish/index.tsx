import "./finish.css";
import { ArrowRight, Play } from "lucide-preact";
import { useMemo, useState } from "preact/hooks";
import { Button, Checkbox, Disclosure, formatPercent, Notice, Stat, Stats } from "../../ui/index.ts";
import type { FinishRequest } from "../../wasm/planner.js";
import { CapacityWarnings } from "../Checks.tsx";
import { ComfortOffer } from "../Comfort.tsx";
import { Ledger } from "../Ledger.tsx";
import { goToStep } from "../screen.ts";
import { view, ward } from "../store.ts";
import { Running } from "../tools/ToolFrame.tsx";
import { Methods } from "./Methods.tsx";
import { Result } from "./Result.tsx";
import { AdvancedSettings, Settings } from "./Settings.tsx";
import { Refusals } from "./Swaps.tsx";
import { type Solved, solve } from "./solve.ts";
import { type Solve, useJob } from "./useJob.ts";

/** The methods run side by side, and run again when a setting, a pin or a refusal changes. */
function useFinisher(run: AbortSignal | undefined, request: FinishRequest) {
  const madeFrom = ward.value;
  // A rerun after Stop is a new run, and goes to its end.
  const job: Solve<Solved> = (core, report) =>
    solve(core, madeFrom, request, { stop: run?.aborted ? undefined : run, report });
  return useJob(useMemo(() => (run ? job : undefined), [run, madeFrom, request.seed, request.refused, request.fillIn]));
}

export function FinishPanel() {
  const [run, setRun] = useState<AbortController>();
  const [request, setRequest] = useState<FinishRequest>({ method: "gentle", seed: 0, refused: [], fillIn: true });
  const { method, seed, refused } = request;
  const set = (fields: Partial<FinishRequest>) => setRequest((now) => ({ ...now, ...fields }));
  const asked = { ...request, hoursAsNeeded: !ward.value.finish.equalHoursOnly };
  const jobs = {
    gentle: useFinisher(run?.signal, { ...asked, method: "gentle" }),
    score: useFinisher(run?.signal, { ...asked, method: "score" }),
    best: useFinisher(run?.signal, { ...asked, method: "best" }),
  };
  const { result, error, isFresh, progress } = jobs[method];
  const stop = () => setRun(undefined);

  return (
    <div class="stack">
      {!run && <Start onStart={() => setRun(new AbortController())} />}
      {error && (
        <>
          <Notice tone="danger">{error}</Notice>
          <Button onClick={stop}>Back</Button>
        </>
      )}
      {run && !result && !error && <Running progress={progress} label="Stop" onStop={() => run.abort()} />}
      {result && (
        <Result
          solved={result}
          isFresh={isFresh}
          onRefuse={(more) => set({ refused: [...refused, more] })}
          onDone={stop}
        >
          <Methods jobs={jobs} value={method} onChange={(next) => set({ method: next })} />
        </Result>
      )}
      {!run && <Ledger team={ward.value} />}
      <Refusals refused={refused} onChange={(next) => set({ refused: next })} />
      <Disclosure title="What may change" open>
        <Settings />
        {view.value.unplanned.length > 0 && (
          <Checkbox
            label="Plan the people who sent nothing"
            value={request.fillIn ?? false}
            onChange={(fillIn) => set({ fillIn })}
          />
        )}
      </Disclosure>
      <Disclosure title="Advanced">
        <AdvancedSettings seed={seed} onSeed={(next) => set({ seed: next })} />
      </Disclosure>
    </div>
  );
}

function Start({ onStart }: { onStart(): void }) {
  const { openPlaces, excess, changedDays, lowestKept } = view.value.figures;
  const isDone = (openPlaces === 0 && view.value.unplanned.length === 0) || changedDays > 0;
  return (
    <>
      <Stats>
        <Stat label="Open places" value={openPlaces} />
        <Stat label="Too many" value={excess} />
        <Stat label="Everyone keeps" value={formatPercent(lowestKept)} />
      </Stats>
      <CapacityWarnings />
      <ComfortOffer />
      <Button kind={isDone ? undefined : "primary"} size="large" icon={Play} onClick={onStart}>
        Finish the roster
      </Button>
      {isDone ? (
        <Button kind="primary" size="large" onClick={() => goToStep("publish")}>
          Go on to Publish <ArrowRight size={16} aria-hidden="true" />
        </Button>
      ) : (
        <p class="hint">You see the result first. Nothing changes until you accept it.</p>
      )}
    </>
  );
}
