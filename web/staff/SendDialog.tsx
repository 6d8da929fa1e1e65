import { Dialog } from "../ui/index.ts";
import type { Step } from "../wasm/staff.js";
import { LinkCard } from "./LinkCard.tsx";
import type { Session } from "./session.ts";

const CONTENTS: Partial<Record<Step, string>> = { adjust: "moves are", publish: "requests are" };

export function SendDialog({ session, reply, onClose }: { session: Session; reply: string; onClose(): void }) {
  const { view } = session.look.value;
  const plannersPage = new URL("../", location.href).href;
  return (
    <Dialog title="Send this to your planner" onClose={onClose}>
      <p>
        Your {CONTENTS[view.step] ?? "proposal is"} in this link. Your planner has nothing until you pass it on, by
        chat, mail or any other way.
      </p>
      <LinkCard
        url={`${plannersPage}#${reply}`}
        label="Your reply"
        fileName={`Reply from ${view.name}`}
        onPassedOn={session.markPassedOn}
      />
      <p class="hint">Changed your mind? Send a new link. It replaces this one.</p>
    </Dialog>
  );
}
