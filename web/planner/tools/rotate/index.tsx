import { Play, Repeat } from "lucide-preact";
import { Button, count, Notice } from "../../../ui/index.ts";
import type { RotationDesign, RotationProgress, RotationStage } from "../../../wasm/planner.js";
import { ward } from "../../store.ts";
import type { Tool } from "../index.ts";
import { Running } from "../ToolFrame.tsx";
import { type Run, SLICE, useRun } from "../useRun.ts";
import { Examples } from "./Examples.tsx";
import { KeptCycle, Result } from "./Result.tsx";
import { Settings } from "./Settings.tsx";
import "./rotate.css";

export const tool: Tool = {
  title: "Rotation",
  summary: "Design one cycle of weeks that everyone works in turn.",
  icon: Repeat,
  order: 4,
  Panel,
};

const CHOICES = 3;

const STAGES: Record<RotationStage, string> = {
  searching: "Looking for a cycle…",
  improving: "Looking for better ones…",
  explaining: "There is no cycle. Finding out why…",
  approaching: "Looking for the nearest cycle…",
  done: "Checking the result…",
};

const inWords = ({ stage, found }: RotationProgress) =>
  found > 0 ? `${count(found, "cycle")} so far. ${STAGES[stage]}` : STAGES[stage];

async function design({ ward, core, signal, report }: Run, seed: number, effort: number) {
  const search = await new core.RotationSearch(ward, { seed, choices: CHOICES, effort });
  while (!signal.aborted) {
    const progress = await search.step(SLICE);
    if (progress.stage === "done") break;
    report({ text: inWords(progress), fraction: progress.share });
  }
  return search.finish();
}

function Panel() {
  const { state, start, stop, reset } = useRun<{ design: RotationDesign | undefined; round: number }>();
  // Each further round looks elsewhere, and for longer.
  const run = (round: number) =>
    void start(async (run) => ({ design: await design(run, round, Math.min(4 ** round, 64)), round }));

  if (state.is === "running") {
    const [label, onStop] = state.stopping ? ["Cancel", reset] : ["Stop", stop];
    return <Running progress={state.progress} label={label} onStop={onStop} />;
  }
  const kept = ward.value.rotation.cycle;
  if (state.is === "done" && state.madeFrom === ward.value) {
    const { design, round } = state.result;
    if (design) return <Result design={design} onAgain={() => run(round + 1)} onDone={reset} />;
    if (kept) return <KeptCycle cycle={kept} onDone={reset} />;
  }
  return (
    <div class="stack">
      {state.is === "done" && <Notice>The team has changed since the last result. Run it again.</Notice>}
      {state.is === "idle" && state.error && <Notice tone="danger">{state.error}</Notice>}
      <Settings />
      <Button kind="primary" size="large" icon={Play} onClick={() => run(0)}>
        Design a rotation
      </Button>
      {kept && (
        <Button icon={Repeat} onClick={() => start(async () => ({ design: undefined, round: 0 }))}>
          Go on with the last cycle
        </Button>
      )}
      <Examples />
    </div>
  );
}
