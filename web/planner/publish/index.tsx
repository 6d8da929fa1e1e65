import { ArrowLeftRight, CalendarPlus, Thermometer } from "lucide-preact";
import { useState } from "preact/hooks";
import { ask, Button, count, formatPeriod, Notice, Section, toast } from "../../ui/index.ts";
import { core } from "../../worker/planner.ts";
import { hasUnsavedChanges, saveWardFile } from "../files.ts";
import { Ledger } from "../Ledger.tsx";
import { Answers, useOverview } from "../proposals/Answers.tsx";
import { Decisions } from "../proposals/Decisions.tsx";
import { Invite, Way } from "../proposals/Invite.tsx";
import { Replies } from "../proposals/Replies.tsx";
import { change, ward } from "../store.ts";
import { IllnessDialog } from "./IllnessDialog.tsx";
import { TradeDialog } from "./TradeDialog.tsx";

export function PublishPanel() {
  const overview = useOverview();
  const [open, setOpen] = useState<"illness" | "trade">();
  const close = () => setOpen(undefined);
  const { shortages = 0, faults = 0 } = overview ?? {};
  const flaws = [
    shortages > 0 && count(shortages, "open place"),
    faults > 0 && count(faults, "broken hard rule"),
  ].filter(Boolean);
  return (
    <div class="stack loose">
      {flaws.length > 0 && <Notice tone="warning">The roster has {flaws.join(" and ")}.</Notice>}
      <Decisions overview={overview} />
      <Invite title="Send the rosters" />
      <Section title="When something comes up">
        <div class="round-ways">
          <Way
            icon={Thermometer}
            title="Someone is ill"
            hint="Find who can stand in"
            onClick={() => setOpen("illness")}
          />
          <Way
            icon={ArrowLeftRight}
            title="Trade shifts"
            hint="Check it against the rules"
            onClick={() => setOpen("trade")}
          />
        </div>
      </Section>
      <Replies />
      <Button icon={CalendarPlus} onClick={startNextPeriod}>
        Start the next period
      </Button>
      <Ledger team={ward.value} />
      <Answers overview={overview} />
      {open === "illness" && <IllnessDialog onClose={close} />}
      {open === "trade" && <TradeDialog onClose={close} />}
    </div>
  );
}

async function startNextPeriod() {
  const period = formatPeriod(await core.nextPeriod(ward.peek()));
  const text =
    "People, rules, history, hours balances, weekly wishes and who bore changes carry over. " +
    "The new period takes this one's place in the browser, so keep this one as a file.";
  const choices = hasUnsavedChanges() ? ["Start without saving", "Save a file and start"] : ["Start"];
  const choice = await ask(`Start ${period}?`, text, ...choices);
  if (choice === undefined) return;
  if (choice === "Save a file and start") await saveWardFile();
  await change("Start the next period", (now) => core.nextPeriod(now));
  toast(`Now planning ${period}. Undo goes back.`, { tone: "good" });
}
