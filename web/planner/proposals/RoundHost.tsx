import { useEffect, useLayoutEffect } from "preact/hooks";
import { LinkCard } from "../../staff/LinkCard.tsx";
import { Dialog, showError } from "../../ui/index.ts";
import { isOpen, ward } from "../store.ts";
import { collectForItsTeam, collectStrays, receipts, strayReply } from "./collect.ts";
import { HandOver, handedTo, resumeHandOver } from "./HandOver.tsx";
import { ReceiptsDialog } from "./Replies.tsx";

function takeLinkInAddress() {
  const { hash, href, pathname } = location;
  if (/^#sr\d[tpk]\./.test(hash)) return location.replace(`staff/${hash}`);
  if (!hash.startsWith("#s")) return;
  history.replaceState(null, "", pathname);
  collectForItsTeam(href).catch(showError);
}

/** Always mounted, also while no team is open. */
export function RoundHost() {
  useLayoutEffect(() => {
    if (isOpen.peek()) resumeHandOver();
    takeLinkInAddress();
    addEventListener("hashchange", takeLinkInAddress);
    return () => removeEventListener("hashchange", takeLinkInAddress);
  }, []);
  const team = isOpen.value ? ward.value.id : undefined;
  useEffect(() => void (team && collectStrays().catch(showError)), [team]);
  return (
    <>
      {handedTo.value !== undefined && <HandOver to={handedTo.value} />}
      {receipts.value.length > 0 && <ReceiptsDialog />}
      {strayReply.value !== undefined && <StrayDialog {...strayReply.value} />}
    </>
  );
}

function StrayDialog({ text, isKept }: { text: string; isKept: boolean }) {
  const close = () => {
    strayReply.value = undefined;
  };
  return (
    <Dialog title="This reply is for another team" onClose={close}>
      <p>
        Its team is not in this browser. If the reply is yours, send the link to your planner. If you are the planner,
        {isKept ? " the reply waits here until you open the team's file" : " open the team's file first"}, or you can
        paste the link on the computer where you plan.
      </p>
      <LinkCard url={text} label="The reply" fileName="Reply" withoutCode />
    </Dialog>
  );
}
