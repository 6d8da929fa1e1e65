import { useEffect, useErrorBoundary, useState } from "preact/hooks";
import { Button, errorText, Messages, Notice, showError, useLeaveWarning } from "../ui/index.ts";
import { hasUnsavedChanges, openFiles, saveWardFile } from "./files.ts";
import { ImportHost } from "./import/index.tsx";
import { RoundHost } from "./proposals/index.tsx";
import { storageState } from "./saving.ts";
import { isHandedOver } from "./screen.ts";
import { closeTeam, isOpen, ward } from "./store.ts";
import { Welcome } from "./Welcome.tsx";
import { Workspace } from "./Workspace.tsx";

export function App() {
  useLeaveWarning(isOpen.value && storageState.value !== "stored" && hasUnsavedChanges());
  return (
    <>
      {!isHandedOver.value && (
        <>
          {isOpen.value ? <GuardedWorkspace key={ward.value.id} /> : <Welcome />}
          <FileTarget />
        </>
      )}
      <ImportHost />
      <RoundHost />
      <Messages />
    </>
  );
}

/** A fault in a screen must not keep the planner from their data. */
function GuardedWorkspace() {
  const [fault] = useErrorBoundary(console.error);
  if (!fault) return <Workspace />;
  return (
    <main class="welcome">
      <h1>This screen could not be shown.</h1>
      <Notice tone="danger">{errorText(fault)}</Notice>
      <p>Your work is intact. Save a file, and please report this.</p>
      <div class="row">
        <Button kind="primary" onClick={saveWardFile}>
          Save file
        </Button>
        <Button onClick={closeTeam}>All teams</Button>
      </div>
    </main>
  );
}

/** Takes files from the picker, and files dropped anywhere on the page. */
function FileTarget() {
  const [isDragging, setDragging] = useState(false);
  useEffect(() => {
    function onDrag(event: DragEvent) {
      const isMine = Boolean(event.dataTransfer?.types.includes("Files")) && !event.defaultPrevented;
      setDragging(isMine && event.type === "dragover");
      if (!isMine) return;
      event.preventDefault();
      if (event.type === "drop") openFiles([...(event.dataTransfer?.files ?? [])]).catch(showError);
    }
    const events = ["dragover", "dragleave", "drop"] as const;
    for (const name of events) addEventListener(name, onDrag);
    return () => {
      for (const name of events) removeEventListener(name, onDrag);
    };
  }, []);
  return (
    <>
      <input
        id="open-files"
        type="file"
        multiple
        hidden
        onChange={({ currentTarget: input }) => {
          openFiles([...(input.files ?? [])]).catch(showError);
          input.value = "";
        }}
      />
      {isDragging && <div class="drop-hint">Drop a team file, spreadsheets or replies</div>}
    </>
  );
}
