import { Check, Play, Square } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Button, count, Notice, showError, toast } from "../../ui/index.ts";
import type { FillProgress, Offer, Outcome, Scope, Ward } from "../../wasm/planner.js";
import { ComfortOffer } from "../Comfort.tsx";
import { clearPreview, showPreview } from "../preview.ts";
import { change, settled, ward } from "../store.ts";
import { BrokenRules, ChangeList, DiscomfortList, OutcomeFigures, UnfilledList } from "./outcome.tsx";
import { ScopeField, type ScopeKind, scopeOf } from "./ScopeField.tsx";
import { inSlices, type Job, type Run, type Search, type Solve, useJob } from "./useJob.ts";

/** A job that a button starts on the team as it then stands. Leaving it takes its preview off the grid. */
export function useTool<Result>() {
  const [asked, setAsked] = useState<Solve<{ madeFrom: Ward; value: Result }>>();
  const [job, drawing] = [useJob(asked), useRef<Promise<void>>(undefined)];
  useEffect(() => clearPreview, [asked, job.error]);
  useEffect(() => {
    if (!job.progress?.preview || job.isFresh || drawing.current) return;
    const drawn = () => {
      drawing.current = undefined;
    };
    drawing.current = showPreview(ward.peek(), job.progress.preview).then(drawn, drawn);
  }, [job.progress]);
  const start = (solve: (run: Run, from: Ward) => Promise<Result>) =>
    setAsked(() => async (run: Run) => {
      const madeFrom = await settled().then(() => ward.peek());
      return { madeFrom, value: await solve(run, madeFrom) };
    });
  const done = job.isFresh ? job.result : undefined;
  return { job, done, isRunning: asked && !job.isFresh, start, reset: () => setAsked(undefined) };
}

/** For the tools that fill shifts, with their best roster on the grid. */
export const filling = <Report,>(run: Run, search: Search<FillProgress, Report>) =>
  inSlices(run, search, async ({ done, unfilled }) => {
    if (done >= 1) return undefined;
    const state = unfilled > 0 ? `${count(unfilled, "place")} still open.` : "All places are filled.";
    return { text: `${state} Looking for a better roster…`, fraction: done, preview: await search.preview() };
  });

interface ToolFrameProps<Report> {
  /** The button's text, which also names the step of undo. */
  action: string;
  run(run: Run, from: Ward, scope: Scope): Promise<{ report: Report; offer: Offer }>;
  /** What only this tool has to say about a result. */
  details?(report: Report): ComponentChildren;
  disabled?: boolean;
  /** The settings. */
  children?: ComponentChildren;
}

/** Settings, run, progress, Stop, preview on the grid and accept: the same for every planner. */
export function ToolFrame<Report extends { outcome: Outcome }>(props: ToolFrameProps<Report>) {
  const { job, done, isRunning, start, reset } = useTool<{ report: Report; offer: Offer }>();
  const [scopeKind, setScopeKind] = useState<ScopeKind>("all");
  useEffect(() => {
    if (done) showPreview(done.madeFrom, done.value.offer.ward).catch(showError);
  }, [done]);
  const run = () => start((run, from) => props.run(run, from, scopeOf(scopeKind, from)));

  if (isRunning) return <Running job={job} onCancel={reset} />;
  if (done?.madeFrom === ward.value) {
    const { report, offer } = done.value;
    return (
      <div class="stack">
        <OutcomeFigures outcome={report.outcome} />
        <BrokenRules outcome={report.outcome} />
        <AcceptRow label={props.action} offer={offer} onDone={reset} />
        {props.details?.(report)}
        <UnfilledList outcome={report.outcome} />
        <DiscomfortList outcome={report.outcome} />
        <ChangeList outcome={report.outcome} />
      </div>
    );
  }
  return (
    <div class="stack">
      {done && <Notice>The team has changed since the last result. Run it again.</Notice>}
      {job.error && <Notice tone="danger">{job.error}</Notice>}
      <ComfortOffer />
      {props.children}
      <ScopeField value={scopeKind} onChange={setScopeKind} />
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

/** Stop asks for the best so far. If that takes too long, Cancel ends the run. */
export function Running({ job, onCancel }: { job: Job<unknown>; onCancel(): void }) {
  const { progress, isStopping, stop } = job;
  return (
    <div class="stack" ref={takeLostFocus}>
      <progress aria-label="Progress" {...(progress?.fraction === undefined ? {} : { value: progress.fraction })} />
      <p class="muted numeric">{progress?.text ?? "Working…"}</p>
      <Button icon={Square} onClick={() => (isStopping ? onCancel() : stop())}>
        {isStopping ? "Cancel" : "Stop"}
      </Button>
    </div>
  );
}

interface AcceptRowProps {
  label: string;
  /** Undefined when there is nothing to accept. */
  offer: Offer | undefined;
  disabled?: boolean;
  onDone(): void;
}

export function AcceptRow({ label, offer, disabled, onDone }: AcceptRowProps) {
  async function accept() {
    if (offer) await change(label, { accept: offer });
    onDone();
    toast("The roster is updated. You can undo this.", { tone: "good" });
  }
  return (
    <div class="row accept" ref={takeLostFocus}>
      {offer && (
        <Button kind="primary" class="grow" icon={Check} disabled={disabled} onClick={accept}>
          Accept
        </Button>
      )}
      <Button onClick={() => onDone()}>{offer ? "Discard" : "Back"}</Button>
    </div>
  );
}
