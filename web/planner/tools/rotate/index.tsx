import { Play, Repeat } from "lucide-preact";
import { Button, count, Notice } from "../../../ui/index.ts";
import type { RotationDesign, RotationProgress, RotationStage, Ward } from "../../../wasm/planner.js";
import { ward } from "../../store.ts";
import type { Tool } from "../index.ts";
import { Running, useTool } from "../ToolFrame.tsx";
import { type Run, SLICE } from "../useJob.ts";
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

async function design({ core, signal, report }: Run, from: Ward, seed: number, effort: number) {
  const search = await new core.RotationSearch(from, { seed, choices: CHOICES, effort });
  while (!signal.aborted) {
    const progress = await search.step(SLICE);
    if (progress.stage === "done") break;
    report({ text: inWords(progress), fraction: progress.share });
  }
  return search.finish();
}

function Panel() {
  const { job, done, isRunning, start, reset } = useTool<{ design: RotationDesign | undefined; round: number }>();
  // Each further round looks elsewhere, and for longer.
  const run = (round: number) =>
    start(async (run, from) => ({ design: await design(run, from, round, Math.min(4 ** round, 64)), round }));

  if (isRunning) return <Running job={job} onCancel={reset} />;
  const kept = ward.value.rotation.cycle;
  if (done?.madeFrom === ward.value) {
    const { design, round } = done.value;
    if (design) return <Result design={design} onAgain={() => run(round + 1)} onDone={reset} />;
    if (kept) return <KeptCycle cycle={kept} onDone={reset} />;
  }
  return (
    <div class="stack">
      {done && <Notice>The team has changed since the last result. Run it again.</Notice>}
      {job.error && <Notice tone="danger">{job.error}</Notice>}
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
