import { Dialog, phrase, t } from "../ui/index.ts";
import type { Step } from "../wasm/staff.js";
import { LinkCard } from "./LinkCard.tsx";
import type { Session } from "./session.ts";

const CONTENTS: Partial<Record<Step, string>> = {
  proposals: phrase("Your proposal is in this link."),
  adjust: phrase("Your moves are in this link."),
  publish: phrase("Your requests are in this link."),
};

export function SendDialog({ session, reply, onClose }: { session: Session; reply: string; onClose(): void }) {
  const { view } = session.look.value;
  const plannersPage = new URL("../", location.href).href;
  return (
    <Dialog title={t("Send this to your planner")} onClose={onClose}>
      <p>
        {t(CONTENTS[view.step] ?? "")}{" "}
        {t("Your planner has nothing until you pass it on, by chat, mail or any other way.")}
      </p>
      <LinkCard
        url={`${plannersPage}#${reply}`}
        label={t("Your reply")}
        fileName={t("Reply from {name}", { name: view.name })}
        onPassedOn={session.markPassedOn}
      />
      <p class="hint">{t("Changed your mind? Send a new link. It replaces this one.")}</p>
    </Dialog>
  );
}
