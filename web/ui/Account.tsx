import { say } from "../language/say.ts";
import { t } from "../language/speech.ts";
import type { AccountLine, HoursAccount } from "../wasm/staff.js";
import { formatDuration } from "./format.ts";

const signed = (minutes: number) => (minutes > 0 ? "+" : "") + formatDuration(minutes);

function Lines({ lines }: { lines: AccountLine[] }) {
  return lines.map(({ text, why, minutes }) => (
    <tr key={text.english}>
      <th scope="row">
        {say(text)}
        {why && <span class="hint">{say(why)}</span>}
      </th>
      <td class="number">{formatDuration(minutes)}</td>
    </tr>
  ));
}

function Sum({ label, value }: { label: string; value: string }) {
  return (
    <tr class="sum">
      <th scope="row">{label}</th>
      <td class="number">{value}</td>
    </tr>
  );
}

/** Someone's hours in a period, line by line. */
export function Account({ account: { counts, counted, owes, due, balance } }: { account: HoursAccount }) {
  return (
    <table class="table account" aria-label={t("Hours, line by line")}>
      <tbody>
        <Lines lines={counts} />
        <Sum label={t("Counted")} value={formatDuration(counted)} />
        {due !== undefined && (
          <>
            <Lines lines={owes} />
            <Sum label={t("Owed")} value={formatDuration(due)} />
            <Sum label={t("Difference")} value={signed(counted - due)} />
          </>
        )}
        {balance && (
          <Sum label={t("Balance, from {hours} before", { hours: signed(balance[0]) })} value={signed(balance[1])} />
        )}
      </tbody>
    </table>
  );
}
