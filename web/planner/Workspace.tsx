import { X } from "lucide-preact";
import type { ComponentType } from "preact";
import { useEffect } from "preact/hooks";
import { Button, classes, IconButton, Notice, showError } from "../ui/index.ts";
import type { Step } from "../wasm/planner.js";
import { AdjustPanel } from "./adjust/index.tsx";
import { saveWardFile } from "./files.ts";
import { FinishPanel } from "./finish/index.tsx";
import { ProposalsPanel } from "./proposals/index.tsx";
import { PublishPanel } from "./publish/index.tsx";
import { arrangement, only, search } from "./roster/arrangement.ts";
import { printShown } from "./roster/print.tsx";
import { Roster } from "./roster/Roster.tsx";
import { storageState } from "./saving.ts";
import { STEP_NAMES, setUpShownFor, shownStep } from "./screen.ts";
import { SetUp } from "./setup/index.tsx";
import { redo, team, undo, view, ward } from "./store.ts";
import { TopBar } from "./TopBar.tsx";
import { activeTool } from "./tools/active.ts";
import { tools } from "./tools/index.ts";

const PANELS: Record<Exclude<Step, "setUp">, ComponentType> = {
  proposals: ProposalsPanel,
  adjust: AdjustPanel,
  finish: FinishPanel,
  publish: PublishPanel,
};

function onShortcut(event: KeyboardEvent) {
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
  const isTyping = (event.target as Element).matches("textarea, input:not([type=checkbox], [type=radio])");
  const editing = { z: event.shiftKey ? redo : undo, y: redo };
  const actions: Record<string, () => Promise<void>> = {
    s: saveWardFile,
    p: async () => printShown(),
    ...(!isTyping && editing),
  };
  const action = actions[event.key.toLowerCase()];
  if (!action) return;
  event.preventDefault();
  action().catch(showError);
}

export function Workspace() {
  const [{ start }, step] = [ward.value, shownStep.value];
  useEffect(() => {
    addEventListener("keydown", onShortcut);
    return () => {
      removeEventListener("keydown", onShortcut);
      activeTool.value = undefined;
      setUpShownFor.value = undefined;
      search.value = "";
      only.value = undefined;
    };
  }, []);
  return (
    <div class="workspace">
      <TopBar />
      <main>
        {storageState.value === "refused" && (
          <Notice tone="danger">
            <div class="row spread">
              This browser is not storing your changes: its disk may be full. Save a file before you close this tab.
              <Button size="small" onClick={saveWardFile}>
                Save a file now
              </Button>
            </div>
          </Notice>
        )}
        {step === "setUp" ? (
          // Not by its start, which is typed on this screen.
          <SetUp key={team.value.earlier.length} />
        ) : (
          <div class={classes("split", arrangement.value.isFolded && "folded")}>
            <Roster />
            <SidePanel key={start + step} step={step} />
          </div>
        )}
      </main>
    </div>
  );
}

function SidePanel({ step }: { step: keyof typeof PANELS }) {
  const tool = tools.find(({ title }) => title === activeTool.value);
  const Panel = tool?.Panel ?? PANELS[step];
  function closeTool() {
    activeTool.value = undefined;
  }
  return (
    <section class="side stack" aria-labelledby="side-title">
      <div class="stack tight">
        <div class="row spread">
          <h2 id="side-title" tabIndex={-1}>
            {tool?.title ?? STEP_NAMES[step]}
          </h2>
          {tool && <IconButton icon={X} label="Close the tool" onClick={closeTool} />}
        </div>
        <p class="muted">{tool?.summary ?? view.value.progress.advice}</p>
      </div>
      <Panel />
    </section>
  );
}
