import { Check, Play, Square } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Button, Notice, showError, toast } from "../../ui/index.ts";
import type { Outcome, Scope, Ward } from "../../wasm/planner.js";
import { ComfortOffer } from "../Comfort.tsx";
import { showPreview } from "../preview.ts";
import { change, ward } from "../store.ts";
import { BrokenRules, ChangeList, DiscomfortList, OutcomeFigures, UnfilledList } from "./outcome.tsx";
import { ScopeField, type ScopeKind, scopeOf } from "./ScopeField.tsx";
import { type Progress, type Run, useRun, withOutcome } from "./useRun.ts";

export type { Run };

interface ToolFrameProps<Result> {
  /** The button's text, which also names the step of undo. */
  action: string;
  run(run: Run & { scope: Scope }): Promise<Result>;
  /** Undefined when the result holds nothing to accept. */
  outcome(result: Result): Outcome | undefined;
  /** The ward to preview and accept. By default the outcome's rows become the roster. */
  apply?(ward: Ward, result: Result): Ward | Promise<Ward>;
  /** What only this tool has to say about a result. */
  details?(result: Result): ComponentChildren;
  /** Lets the planner limit the run to some people and dates. */
  scoped?: boolean;
  /** The run watches `signal`. Otherwise Stop ends its workers at once. */
  sliced?: boolean;
  disabled?: boolean;
  /** The settings. */
  children?: ComponentChildren;
}

/** Settings, run, progress, Stop, preview on the grid and accept: the same for every planner. */
export function ToolFrame<Result>(props: ToolFrameProps<Result>) {
  const { state, start, stop, reset } = useRun<{ result: Result; next: Ward | undefined }>();
  const [scopeKind, setScopeKind] = useState<ScopeKind>("all");
  const done = state.is === "done" ? state : undefined;
  useEffect(() => {
    if (done?.result.next) showPreview(done.madeFrom, done.result.next).catch(showError);
  }, [done]);

  const run = () =>
    void start(async (run) => {
      const result = await props.run({ ...run, scope: scopeOf(scopeKind, run.ward) });
      const outcome = props.outcome(result);
      return { result, next: outcome && (await (props.apply?.(run.ward, result) ?? withOutcome(run.ward, outcome))) };
    });

  if (state.is === "running") {
    const canStop = props.sliced && !state.stopping;
    return <Running progress={state.progress} label={canStop ? "Stop" : "Cancel"} onStop={canStop ? stop : reset} />;
  }
  if (done?.madeFrom === ward.value) {
    const { result, next } = done.result;
    const outcome = props.outcome(result);
    return (
      <div class="stack">
        {outcome && <OutcomeFigures outcome={outcome} />}
        {outcome && <BrokenRules outcome={outcome} />}
        <AcceptRow label={props.action} madeFrom={done.madeFrom} next={next && (() => next)} onDone={reset} />
        {props.details?.(result)}
        {outcome && <UnfilledList outcome={outcome} />}
        {outcome && <DiscomfortList outcome={outcome} />}
        {outcome && <ChangeList outcome={outcome} />}
      </div>
    );
  }
  return (
    <div class="stack">
      {done && <Notice>The team has changed since the last result. Run it again.</Notice>}
      {state.is === "idle" && state.error && <Notice tone="danger">{state.error}</Notice>}
      <ComfortOffer />
      {props.children}
      {props.scoped && <ScopeField value={scopeKind} onChange={setScopeKind} />}
      <Button kind="primary" size="large" icon={Play} disabled={props.disabled} onClick={run}>
        {props.action}
      </Button>
    </div>
  );
}

/** The control that was pressed is gone, so its successor takes the focus, unless the user has moved on. */
function takeLostFocus(element: HTMLElement | null) {
  if (document.activeElement === document.body) element?.querySelector("button")?.focus();
}

export function Running({ progress, label, onStop }: { progress?: Progress; label: string; onStop(): void }) {
  return (
    <div class="stack" ref={takeLostFocus}>
      <progress aria-label="Progress" {...(progress?.fraction === undefined ? {} : { value: progress.fraction })} />
      <p class="muted numeric">{progress?.text ?? "Working…"}</p>
      <Button icon={Square} onClick={() => onStop()}>
        {label}
      </Button>
    </div>
  );
}

interface AcceptRowProps {
  label: string;
  madeFrom: Ward;
  /** Makes the ward to accept. Undefined when there is nothing to accept. */
  next: (() => Ward | Promise<Ward>) | undefined;
  disabled?: boolean;
  onDone(): void;
}

export function AcceptRow({ label, madeFrom, next, disabled, onDone }: AcceptRowProps) {
  async function accept() {
    await change(label, (now) => {
      if (now !== madeFrom || !next) throw new Error("The team has changed since this result. Run it again.");
      return next();
    });
    onDone();
    toast("The roster is updated. You can undo this.", { tone: "good" });
  }
  return (
    <div class="row accept" ref={takeLostFocus}>
      {next && (
        <Button kind="primary" class="grow" icon={Check} disabled={disabled} onClick={accept}>
          Accept
        </Button>
      )}
      <Button onClick={() => onDone()}>{next ? "Discard" : "Back"}</Button>
    </div>
  );
}
