// What the dialogs for links share.
import { QrCode } from "../../staff/LinkCard.tsx";
import { taskText } from "../../staff/words.ts";
import { Checkbox, formatDate, formatPeriod, printPages, TextField, t } from "../../ui/index.ts";
import type { Ward } from "../../wasm/planner.js";
import { forStaff } from "../language.tsx";
import { change, ward } from "../store.ts";

const DUE = { proposals: "proposalsDue", adjust: "movesDue" } as const;

const dueField = ({ round: { step } }: Ward) => (step === "proposals" || step === "adjust" ? DUE[step] : undefined);

/** What the open step's link is for, as a sentence to send with it. */
export const task = (team: Ward): string =>
  forStaff(() => {
    const field = dueField(team);
    const due = field && team.round[field];
    const values = { task: taskText(field ? team.round.step : "publish"), period: formatPeriod(team) };
    return due
      ? t("{task} for {period}, by {date}", { ...values, date: formatDate(due) })
      : t("{task} for {period}", values);
  });

/** The settings that go into the open step's links. */
export function LinkSettings() {
  const [{ round }, field] = [ward.value, dueField(ward.value)];
  return field ? (
    <TextField
      label="Answer by"
      type="date"
      value={round[field] ?? ""}
      onChange={(date) =>
        change("Set the deadline", {
          set: field === "movesDue" ? { movesDue: date || undefined } : { proposalsDue: date || undefined },
        })
      }
    />
  ) : (
    <Checkbox
      label="Staff see the whole roster"
      hint="They see who they work with, and can propose trades. An absence shows only as “away”."
      value={round.showsWall ?? false}
      onChange={(showsWall) => change("Show the whole roster", { set: { showsWall } })}
    />
  );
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
