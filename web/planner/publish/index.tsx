import { ArrowLeftRight, CalendarPlus, Thermometer } from "lucide-preact";
import { useState } from "preact/hooks";
import { Button, count, Notice, Section, today } from "../../ui/index.ts";
import { Ledger } from "../Ledger.tsx";
import { Answers, useOverview } from "../proposals/Answers.tsx";
import { Decisions } from "../proposals/Decisions.tsx";
import { Invite, Way } from "../proposals/Invite.tsx";
import { Replies } from "../proposals/Replies.tsx";
import { startNextPeriod } from "../screen.ts";
import { team, view, ward } from "../store.ts";
import { IllnessDialog } from "./IllnessDialog.tsx";
import { ToTell } from "./ToTell.tsx";
import { TradeDialog } from "./TradeDialog.tsx";

export function PublishPanel() {
  const overview = useOverview();
  const [open, setOpen] = useState<"illness" | "trade">();
  const close = () => setOpen(undefined);
  const [shortages, faults] = [view.value.figures.openPlaces, overview?.faults ?? 0];
  const flaws = [
    shortages > 0 && count(shortages, "open place"),
    faults > 0 && count(faults, "broken hard rule"),
  ].filter(Boolean);
  const [isOut, send] = [ward.value.start <= today(), <Invite key="send" title="Send the rosters" />];
  return (
    <div class="stack loose">
      {flaws.length > 0 && <Notice tone="warning">The roster has {flaws.join(" and ")}.</Notice>}
      <Decisions overview={overview} />
      <ToTell overview={overview} />

      {!isOut && send}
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
      {isOut && send}
      <Replies />
      {team.value.later.length === 0 && (
        <Button icon={CalendarPlus} onClick={startNextPeriod}>
          Start the next period
        </Button>
      )}
      <Ledger team={ward.value} />
      <Answers overview={overview} />
      {open === "illness" && <IllnessDialog onClose={close} />}
      {open === "trade" && <TradeDialog onClose={close} />}
    </div>
  );
}
