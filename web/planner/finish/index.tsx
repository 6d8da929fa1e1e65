import "./finish.css";
import { ArrowRight, Play } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { Button, count, Disclosure, formatPercent, Notice, Stat, Stats, showError } from "../../ui/index.ts";
import type { Finished, FinishRequest, Method, Refusal, Ward } from "../../wasm/planner.js";
import { CapacityWarnings } from "../Checks.tsx";
import { clearPreview, showPreview } from "../preview.ts";
import { goToStep } from "../screen.ts";
import { view, ward } from "../store.ts";
import { OutcomeFigures, pointAt, UnfilledList } from "../tools/outcome.tsx";
import { AcceptRow, Running } from "../tools/ToolFrame.tsx";
import { SLICE, withOutcome } from "../tools/useRun.ts";
import { KeptCostChart, PeopleChart } from "./charts.tsx";
import { Methods } from "./Methods.tsx";
import { AdvancedSettings, Settings } from "./Settings.tsx";
import { Refusals, Swaps, withSwapsUpTo } from "./Swaps.tsx";
import { type Solve, useJob } from "./useJob.ts";

export interface Solved {
  madeFrom: Ward;
  finished: Finished;
}

/** Both methods run side by side, and run again when a setting, a pin or a refusal changes. */
function useFinisher(run: AbortSignal | undefined, method: Method, seed: number, refused: Refusal[]) {
  const madeFrom = ward.value;
  const solve: Solve<Solved> = async (core, report) => {
    // A rerun after Stop is a new run, and goes to its end.
    const stop = run?.aborted ? undefined : run;
    const search = await new core.FinishSearch(madeFrom, { method, seed, refused });
    for (;;) {
      const { shortages, isDone } = await search.step(SLICE);
      if (isDone || stop?.aborted) break;
      if (shortages !== undefined) report({ text: `Best so far: ${count(shortages, "open place")}.` });
    }
    const finished = await search.result();
    await search.free();
    return { madeFrom, finished };
  };
  return useJob(useMemo(() => (run ? solve : undefined), [run, madeFrom, seed, refused]));
}

export function FinishPanel() {
  const [run, setRun] = useState<AbortController>();
  const [request, setRequest] = useState<FinishRequest>({ method: "score", seed: 0, refused: [] });
  const { method, seed, refused } = request;
  const set = (fields: Partial<FinishRequest>) => setRequest((now) => ({ ...now, ...fields }));
  const jobs = {
    score: useFinisher(run?.signal, "score", seed, refused),
    best: useFinisher(run?.signal, "best", seed, refused),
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
          request={request}
          onRefuse={(more) => set({ refused: [...refused, more] })}
          onDone={stop}
        >
          <Methods jobs={jobs} value={method} onChange={(next) => set({ method: next })} />
        </Result>
      )}
      <Refusals refused={refused} onChange={(next) => set({ refused: next })} />
      <Disclosure title="What may change" open>
        <Settings />
      </Disclosure>
      <Disclosure title="Advanced">
        <AdvancedSettings seed={seed} onSeed={(next) => set({ seed: next })} />
      </Disclosure>
    </div>
  );
}

function Start({ onStart }: { onStart(): void }) {
  const { shortages, skillShortages, excess, changedDays, lowestKept } = view.value.figures;
  const isDone = shortages + skillShortages === 0 || changedDays > 0;
  return (
    <>
      <Stats>
        <Stat label="Open places" value={shortages} />
        <Stat label="Too many" value={excess} />
        <Stat label="Lowest kept" value={formatPercent(lowestKept)} />
      </Stats>
      <CapacityWarnings />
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

interface ResultProps {
  solved: Solved;
  isFresh: boolean;
  request: FinishRequest;
  onRefuse(refusal: Refusal): void;
  onDone(): void;
  children: ComponentChildren;
}

function Result({ solved, isFresh, request, onRefuse, onDone, children }: ResultProps) {
  const { madeFrom, finished } = solved;
  const { outcome, swaps, tooFewShifts, bound, unprovedRounds } = finished;
  const [stepped, setStepped] = useState<{ of: Solved; swap?: number }>();
  const at = stepped?.of === solved ? stepped.swap : undefined;

  useEffect(() => clearPreview, []);
  useEffect(() => {
    const rows = at === undefined ? outcome.rows : withSwapsUpTo(madeFrom, outcome.changes, at);
    const people = madeFrom.people.map((person, index) => ({ ...person, roster: rows[index] }));
    showPreview(madeFrom, { ...madeFrom, people }).catch(showError);
    pointAt(at === undefined ? [] : outcome.changes.slice(at, at + 1));
  }, [madeFrom, outcome, at]);

  return (
    <div class="stack" aria-busy={!isFresh}>
      <OutcomeFigures outcome={outcome} />
      {children}
      {bound && <p class="hint">{bound.text}</p>}
      {unprovedRounds > 0 && (
        <p class="hint">
          In {count(unprovedRounds, "round")} the choice of swaps was cut short, and may not be the fairest.
        </p>
      )}
      {tooFewShifts > 0 && outcome.after.shortages > 0 && (
        <Notice tone="warning">
          The proposals hold {count(tooFewShifts, "shift")} fewer than the demand. Allow extra shifts below, or use Open
          shifts under Tools.
        </Notice>
      )}
      <AcceptRow
        label="Finish the roster"
        madeFrom={madeFrom}
        disabled={!isFresh}
        next={swaps.length > 0 ? () => withOutcome(madeFrom, outcome) : undefined}
        onDone={onDone}
      />
      <Swaps swaps={swaps} at={at} onStep={(swap) => setStepped({ of: solved, swap })} onRefuse={onRefuse} />
      <Disclosure title="Kept and score by person" open>
        <PeopleChart people={finished.people} limit={madeFrom.finish.keep} />
      </Disclosure>
      <Disclosure title="What the kept limit costs">
        <KeptCostChart request={request} />
      </Disclosure>
      <UnfilledList outcome={outcome} />
    </div>
  );
}
