import { Undo2 } from "lucide-preact";
import { IconButton, t } from "../ui/index.ts";
import type { Session } from "./session.ts";

export function UndoButton({ session }: { session: Session }) {
  return (
    <IconButton
      kind={undefined}
      icon={Undo2}
      label={t("Undo")}
      disabled={session.past.value.length === 0}
      onClick={session.undo}
    />
  );
}
