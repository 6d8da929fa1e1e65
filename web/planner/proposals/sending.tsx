// What the dialogs for links share.
import { QrCode } from "../../staff/LinkCard.tsx";
import { Checkbox, formatDate, formatPeriod, Notice, printPages, TextField } from "../../ui/index.ts";
import type { Ward } from "../../wasm/planner.js";
import { withRound } from "../edits.ts";
import { change, ward } from "../store.ts";
import { isLocalSite } from "./links.ts";

const DUE = { proposals: "proposalsDue", adjust: "movesDue" } as const;

const dueField = ({ round: { step } }: Ward) => (step === "proposals" || step === "adjust" ? DUE[step] : undefined);

/** What the open step's link is for, as a sentence to send with it. */
export function task(team: Ward): string {
  const [field, period] = [dueField(team), formatPeriod(team)];
  const due = field && team.round[field];
  const asked = { proposalsDue: "Propose your shifts", movesDue: "Move to where you are needed" };
  return `${field ? asked[field] : "Your roster"} for ${period}${due ? `, by ${formatDate(due)}` : ""}`;
}

/** The settings that go into the open step's links. */
export function LinkSettings() {
  const [{ round }, field] = [ward.value, dueField(ward.value)];
  return field ? (
    <TextField
      label="Answer by"
      type="date"
      value={round[field] ?? ""}
      onChange={(date) => change("Set the deadline", (now) => withRound(now, { [field]: date || undefined }))}
    />
  ) : (
    <Checkbox
      label="Staff see the whole roster"
      hint="They see who they work with, and can propose trades. An absence shows only as “away”."
      value={round.showsWall ?? false}
      onChange={(showsWall) => change("Show the whole roster", (now) => withRound(now, { showsWall }))}
    />
  );
}

export function LocalWarning() {
  if (!isLocalSite()) return null;
  return <Notice tone="warning">This copy runs on your own computer, so its links open only here.</Notice>;
}

/** Cards to cut out. */
export function printCodes(links: { name: string; url: string }[], caption: string) {
  printPages(
    <div class="round-sheet">
      {links.map(({ name, url }) => (
        <div key={name}>
          <h2>{name}</h2>
          <p class="small">{caption}</p>
          <QrCode text={url} label={name} />
        </div>
      ))}
    </div>,
  );
}
