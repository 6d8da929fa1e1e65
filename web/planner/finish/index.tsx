import "./finish.css";
import { ArrowRight, Play } from "lucide-preact";
import { useMemo, useState } from "preact/hooks";
import { Button, Checkbox, count, Disclosure, formatPercent, Notice, Stat, Stats, today } from "../../ui/index.ts";
import type { FinishRequest } from "../../wasm/planner.js";
import { CapacityWarnings } from "../Checks.tsx";
import { ComfortOffer } from "../Comfort.tsx";
import { Ledger } from "../Ledger.tsx";
import { goToStep } from "../screen.ts";
import { view, ward } from "../store.ts";
import { Running } from "../tools/ToolFrame.tsx";
import { inSlices, type Solve, useJob } from "../tools/useJob.ts";
import { Methods } from "./Methods.tsx";
import { Result, type Solved } from "./Result.tsx";
import { AdvancedSettings, Settings } from "./Settings.tsx";
import { Refusals } from "./Swaps.tsx";

/** The methods run side by side, and run again when a setting, a pin or a refusal changes. */
function useFinisher(isWanted: boolean, request: FinishRequest, gentle?: string[][]) {
  const madeFrom = ward.value;
  const solve: Solve<Solved> = async (run) => {
    const search = await new run.core.FinishSearch(madeFrom, request, today(), gentle);
    const solved = await inSlices(run, search, async ({ openPlaces: open, isDone }) =>
      isDone ? undefined : { text: open === undefined ? "Working…" : `Best so far: ${count(open, "open place")}.` },
    );
    return { ...solved, madeFrom, request };
  };
  const inputs = [isWanted, madeFrom, request.seed, request.refused, request.fillIn];
  return useJob(useMemo(() => (isWanted ? solve : undefined), inputs));
}

export function FinishPanel() {
  const [run, setRun] = useState(false);
  const [request, setRequest] = useState<FinishRequest>({ method: "gentle", seed: 0, refused: [], fillIn: true });
  const { method, seed, refused } = request;
  const set = (fields: Partial<FinishRequest>) => setRequest((now) => ({ ...now, ...fields }));
  const asked = { ...request, hoursAsNeeded: !ward.value.finish.equalHoursOnly };
  const gentle = useFinisher(run, { ...asked, method: "gentle" });
  // The method by score takes the rows of those who sent nothing from that one, and so waits for it.
  const waits = Boolean(request.fillIn) && view.value.unplanned.length > 0;
  const rows = waits && gentle.isFresh ? gentle.result?.report.outcome.rows : undefined;
  const score = useFinisher(run && (!waits || gentle.isFresh), { ...asked, method: "score" }, rows);
  const jobs = { gentle, score, best: useFinisher(run, { ...asked, method: "best" }) };
  const { result, error, isFresh } = jobs[method];
  const stop = () => setRun(false);
  function stopAll() {
    for (const job of Object.values(jobs)) job.stop();
  }
  const working = { ...jobs[method], stop: stopAll };

  return (
    <div class="stack">
      {!run && <Start onStart={() => setRun(true)} />}
      {error && (
        <>
          <Notice tone="danger">{error}</Notice>
          <Button onClick={stop}>Back</Button>
        </>
      )}
      {run && !result && !error && <Running job={working} onCancel={stop} />}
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
