import { useLayoutEffect } from "preact/hooks";
import { LinkCard } from "../../staff/LinkCard.tsx";
import { Dialog, showError } from "../../ui/index.ts";
import { isOpen } from "../store.ts";
import { collectForItsTeam, receipts, strayReply } from "./collect.ts";
import { HandOver, handedTo, resumeHandOver } from "./HandOver.tsx";
import { ReceiptsDialog } from "./Replies.tsx";

function takeLinkInAddress() {
  const { hash, href, pathname } = location;
  if (/^#sr\d[tp]\./.test(hash)) return location.replace(`staff/${hash}`);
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
  return (
    <>
      {handedTo.value !== undefined && <HandOver to={handedTo.value} />}
      {receipts.value.length > 0 && <ReceiptsDialog />}
      {strayReply.value !== undefined && <StrayDialog text={strayReply.value} />}
    </>
  );
}

function StrayDialog({ text }: { text: string }) {
  const close = () => {
    strayReply.value = undefined;
  };
  return (
    <Dialog title="This reply is for another team" onClose={close}>
      <p>
        Its team is not in this browser. If the reply is yours, send the link to your planner. If you are the planner,
        open the team's file first, or paste the link on the computer where you plan.
      </p>
      <LinkCard url={text} label="The reply" fileName="Reply" withoutCode />
    </Dialog>
  );
}
