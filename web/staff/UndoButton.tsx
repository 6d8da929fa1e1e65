import { Undo2 } from "lucide-preact";
import { IconButton } from "../ui/index.ts";
import type { Session } from "./session.ts";

export function UndoButton({ session }: { session: Session }) {
  return (
    <IconButton
      kind={undefined}
      icon={Undo2}
      label="Undo"
      disabled={session.past.value.length === 0}
      onClick={session.undo}
    />
  );
}
