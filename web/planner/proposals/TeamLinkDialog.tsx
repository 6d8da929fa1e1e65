import { QrCode } from "lucide-preact";
import { fitsInCode, LinkCard } from "../../staff/LinkCard.tsx";
import { Button, count, Dialog, Notice } from "../../ui/index.ts";
import { useAnswer } from "../../ui/useAnswer.ts";
import { core } from "../../worker/planner.ts";
import { ward } from "../store.ts";
import { site, wardToSend } from "./links.ts";
import { SiteQuestion } from "./SiteField.tsx";
import { LinkSettings, printCodes, task } from "./sending.tsx";

async function urls() {
  const team = await wardToSend();
  const url = await core.teamUrl(team, site());
  const shortest = fitsInCode(url) || team.round.step !== "proposals" ? url : await core.openTeamUrl(team, site());
  return { url, forWall: fitsInCode(shortest) ? shortest : undefined };
}

export function TeamLinkDialog({ onClose, onKeys }: { onClose(): void; onKeys(): void }) {
  const team = ward.value;
  const { value: { url, forWall } = {}, error, isFresh } = useAnswer(urls, [team]);
  const lacking = team.people.filter((person) => !person.key?.sent).length;
  const print = forWall && (
    <>
      {forWall !== url && <span class="grow hint">The code is for proposing without a key.</span>}
      <Button icon={QrCode} onClick={() => printCodes([{ name: team.name, url: forWall }], task(team))}>
        Print the QR code
      </Button>
    </>
  );
  return (
    <Dialog title="Team link" onClose={onClose} actions={print}>
      <p>Post it where the whole team reads. Each person's key opens their own part of it, and nobody else's.</p>
      <LinkSettings />
      {lacking > 0 && (
        <Notice>
          {count(lacking, "person has", "people have")} no key yet.{" "}
          {team.round.step === "proposals"
            ? "They can pick their name and propose, but do not see their leave, and anyone could answer for them."
            : "This link does not open for them."}{" "}
          <Button size="small" onClick={onKeys}>
            Hand out keys
          </Button>
        </Notice>
      )}
      <SiteQuestion />
      {error && <Notice tone="danger">{error}</Notice>}
      {url && isFresh && <LinkCard url={url} label="Team link" fileName={`${team.name} team link`} />}
    </Dialog>
  );
}
