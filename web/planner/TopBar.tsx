import "./top-bar.css";
import {
  Check,
  FolderOpen,
  History,
  LayoutList,
  Redo2,
  RefreshCw,
  RefreshCwOff,
  Save,
  Trash2,
  Undo2,
} from "lucide-preact";
import { useEffect, useState } from "preact/hooks";
import { keepNextVersion } from "../storage/versions.ts";
import {
  ask,
  Button,
  classes,
  formatMoment,
  formatPeriod,
  IconButton,
  Menu,
  MenuItem,
  showError,
} from "../ui/index.ts";
import type { Step } from "../wasm/planner.js";
import { canLinkFile, chooseLinkedFile, linkedName, unlinkFile } from "./autosave.ts";
import { chooseFiles, hasUnsavedChanges, mayLeaveTeam, saveWardFile } from "./files.ts";
import { Logo } from "./Logo.tsx";
import { Periods } from "./Periods.tsx";
import { periodsOf } from "./reading.ts";
import { stamps } from "./saving.ts";
import { goToStep, STEP_NAMES, shownStep } from "./screen.ts";
import { change, closeTeam, history, redo, undo, ward, team as wholeTeam } from "./store.ts";
import { VersionsDialog } from "./VersionsDialog.tsx";

export function TopBar() {
  const team = ward.value;
  const [showsVersions, setShowsVersions] = useState(false);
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
      <strong class="team-title">{team.name}</strong>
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
          {canLinkFile &&
            (linkedName.value ? (
              <MenuItem icon={RefreshCwOff} hint={linkedName.value} onClick={unlinkFile}>
                Stop saving automatically
              </MenuItem>
            ) : (
              <MenuItem icon={RefreshCw} hint="To a file that you choose once" onClick={chooseLinkedFile}>
                Save automatically
              </MenuItem>
            ))}
          <MenuItem icon={History} onClick={() => setShowsVersions(true)}>
            Earlier versions
          </MenuItem>
          <hr />
          {periodsOf(wholeTeam.value).length > 1 && (
            <MenuItem icon={Trash2} hint={formatPeriod(team)} onClick={removePeriod}>
              Remove this period
            </MenuItem>
          )}
          <MenuItem icon={LayoutList} onClick={async () => (await mayLeaveTeam()) && closeTeam()}>
            All teams
          </MenuItem>
        </Menu>
        <Periods />
        {showsVersions && <VersionsDialog onClose={() => setShowsVersions(false)} />}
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

async function removePeriod() {
  const text = "Its roster and replies go. Later periods keep its history and hours. You can undo this.";
  if (!(await ask(`Remove ${formatPeriod(ward.peek())}?`, text, "Remove"))) return;
  keepNextVersion();
  await change("Remove a period", "removePeriod");
}

function StepBar({ current }: { current: Step }) {
  const steps = Object.keys(STEP_NAMES) as Step[];
  return (
    <nav class="steps" aria-label="Steps">
      <ol>
        {steps.map((step, index) => {
          const isDone = index < steps.indexOf(current) && step !== shownStep.value;
          return (
            <li key={step} class={classes(isDone && "done")}>
              <button
                type="button"
                aria-current={step === shownStep.value ? "step" : undefined}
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
        {linkedName.value && !hasUnsavedChanges() && <span>Saves automatically</span>}
      </span>
      <Button icon={Save} onClick={saveWardFile}>
        <span class="wide-only">Save file</span>
      </Button>
    </>
  );
}
