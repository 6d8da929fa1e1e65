import "./top-bar.css";
import { Check, FolderOpen, LayoutList, Redo2, Save, Undo2 } from "lucide-preact";
import { useEffect } from "preact/hooks";
import { Button, classes, formatMoment, formatPeriod, IconButton, Menu, MenuItem, showError } from "../ui/index.ts";
import type { Step } from "../wasm/planner.js";
import { chooseFiles, hasUnsavedChanges, mayLeaveTeam, saveWardFile } from "./files.ts";
import { Logo } from "./Logo.tsx";
import { stamps } from "./saving.ts";
import { goToStep, STEP_NAMES } from "./screen.ts";
import { closeTeam, history, redo, undo, ward } from "./store.ts";

export function TopBar() {
  const team = ward.value;
  const [toUndo, toRedo] = [history.value.undo.at(-1), history.value.redo.at(-1)];
  useEffect(() => {
    document.title = `${team.name} · selfroster`;
    return () => {
      document.title = "selfroster";
    };
  }, [team.name]);
  const title = (
    <>
      <Logo size={26} />
      <span class="team-title">
        <strong>{team.name}</strong>
        <span class="hint">{formatPeriod(team)}</span>
      </span>
    </>
  );
  return (
    <header class="top-bar">
      <h1 class="visually-hidden">{team.name || "Team"}</h1>
      <div class="team-menu">
        <Menu kind="quiet" label={title}>
          <MenuItem icon={Save} hint="The master copy of this team" onClick={saveWardFile}>
            Save a file
          </MenuItem>
          <MenuItem icon={FolderOpen} hint="A saved team, spreadsheets or replies" onClick={chooseFiles}>
            Open a file
          </MenuItem>
          <hr />
          <MenuItem icon={LayoutList} onClick={async () => (await mayLeaveTeam()) && closeTeam()}>
            All teams
          </MenuItem>
        </Menu>
      </div>
      <StepBar current={team.round.step} />
      <div class="top-actions">
        <IconButton
          icon={Undo2}
          label="Undo"
          title={toUndo && `Undo: ${toUndo.label}`}
          disabled={!toUndo}
          onClick={undo}
        />
        <IconButton
          icon={Redo2}
          label="Redo"
          title={toRedo && `Redo: ${toRedo.label}`}
          disabled={!toRedo}
          onClick={redo}
        />
        <SaveState />
      </div>
    </header>
  );
}

function StepBar({ current }: { current: Step }) {
  const steps = Object.keys(STEP_NAMES) as Step[];
  return (
    <nav class="steps" aria-label="Steps">
      <ol>
        {steps.map((step, index) => {
          const isDone = index < steps.indexOf(current);
          return (
            <li key={step} class={classes(isDone && "done")}>
              <button
                type="button"
                aria-current={step === current ? "step" : undefined}
                onClick={() => goToStep(step).catch(showError)}
              >
                <span class="step-number" aria-hidden="true">
                  {isDone ? <Check size={12} strokeWidth={3} /> : index + 1}
                </span>
                {STEP_NAMES[step]}
              </button>
            </li>
          );
        })}
      </ol>
    </nav>
  );
}

function SaveState() {
  const { savedAt } = stamps.value;
  return (
    <>
      <span class="save-state hint">
        <span>{savedAt === undefined ? "No file saved yet" : `File saved ${formatMoment(savedAt)}`}</span>
        {savedAt !== undefined && hasUnsavedChanges() && <span>Changed since</span>}
      </span>
      <Button icon={Save} onClick={saveWardFile}>
        <span class="wide-only">Save file</span>
      </Button>
    </>
  );
}
