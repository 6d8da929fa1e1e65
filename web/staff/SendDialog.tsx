import { Dialog } from "../ui/index.ts";
import type { StaffView } from "../wasm/staff.js";
import { LinkCard } from "./LinkCard.tsx";

export function SendDialog({ view, reply, onClose }: { view: StaffView; reply: string; onClose(): void }) {
  const plannersPage = new URL("../", location.href).href;
  return (
    <Dialog title="Send this to your planner" onClose={onClose}>
      <p>
        Your {view.step === "adjust" ? "moves are" : "proposal is"} in this link. Your planner has nothing until you
        pass it on, by chat, mail or any other way.
      </p>
      <LinkCard url={`${plannersPage}#${reply}`} label="Your reply" fileName={`Reply from ${view.name}`} />
      <p class="hint">Changed your mind? Send a new link. It replaces this one.</p>
    </Dialog>
  );
}
