import { Trash2 } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { Button, Dialog, errorText, Notice, useLeaveWarning } from "../../ui/index.ts";

interface DraftDialogProps {
  title: string;
  isChanged: boolean;
  saveLabel?: string;
  onSave(): Promise<unknown>;
  /** Gives false when the user thinks better of it. */
  onRemove?(): Promise<unknown>;
  onClose(): void;
  children: ComponentChildren;
}

/** For things that are valid only as a whole. If the core refuses the draft, the dialog stays and says why. */
export function DraftDialog({
  title,
  isChanged,
  saveLabel = "Save",
  onSave,
  onRemove,
  onClose,
  children,
}: DraftDialogProps) {
  const [error, setError] = useState<string>();
  useLeaveWarning(isChanged);
  const attempt = (action: () => Promise<unknown>) => async () => {
    try {
      if ((await action()) !== false) onClose();
    } catch (refusal) {
      setError(errorText(refusal));
    }
  };
  const actions = (
    <>
      {error && (
        <div class="whole-row">
          <Notice tone="danger">{error}</Notice>
        </div>
      )}
      {onRemove && (
        <Button kind="danger" icon={Trash2} class="at-start" onClick={attempt(onRemove)}>
          Remove
        </Button>
      )}
      <Button onClick={onClose}>Cancel</Button>
      <Button kind="primary" onClick={attempt(onSave)}>
        {saveLabel}
      </Button>
    </>
  );
  return (
    <Dialog title={title} onClose={onClose} actions={actions}>
      {children}
    </Dialog>
  );
}
