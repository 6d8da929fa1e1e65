import type { StoredTeam } from "../storage/teams.ts";
import { keepNextVersion, versionsOf } from "../storage/versions.ts";
import { Button, count, Dialog, formatMoment, formatPeriod, LongList, Notice, toast } from "../ui/index.ts";
import { useAnswer } from "../ui/useAnswer.ts";
import type { Ward } from "../wasm/planner.js";
import { readRecord } from "./saving.ts";
import { STEP_NAMES } from "./screen.ts";
import { change, settled, ward } from "./store.ts";

const stepOf = ({ file }: StoredTeam) => STEP_NAMES[(JSON.parse(file) as { ward: Ward }).ward.round.step];

export function VersionsDialog({ onClose }: { onClose(): void }) {
  const { value: versions, error } = useAnswer(() => settled().then(() => versionsOf(ward.peek().id)), []);
  async function restore(version: StoredTeam) {
    keepNextVersion();
    await change("Restore a version", { restore: await readRecord(version) });
    onClose();
    toast(`The version of ${formatMoment(version.changedAt)} is back. The one that it replaces is in the list.`, {
      tone: "good",
    });
  }
  return (
    <Dialog title="Earlier versions" onClose={onClose}>
      <p class="muted">
        This browser keeps one every ten minutes while you work, and before each new step or opened file. Each holds all
        the team's periods.
        {versions?.length === 0 && " There is none yet."}
      </p>
      {error && <Notice tone="danger">{error}</Notice>}
      <LongList items={versions ?? []}>
        {(version) => (
          <div class="row">
            <div class="grow">
              <strong>{formatMoment(version.changedAt)}</strong>
              <p class="hint">
                {formatPeriod(version)} · {stepOf(version)} · {count(version.people, "person", "people")}
              </p>
            </div>
            <Button size="small" onClick={() => restore(version)}>
              Restore
            </Button>
          </div>
        )}
      </LongList>
    </Dialog>
  );
}
