import { signal } from "@preact/signals";
import { keepNextVersion } from "../storage/versions.ts";
import { formatPeriod, toast } from "../ui/index.ts";
import { clearToasts } from "../ui/messages.ts";
import type { Step } from "../wasm/planner.js";
import { core } from "../worker/planner.ts";
import { linkedName } from "./autosave.ts";
import { hasUnsavedChanges, saveWardFile } from "./files.ts";
import { showReceipts, takeIn } from "./proposals/collect.ts";
import { arrange } from "./roster/arrangement.ts";
import { change, changeTeam, ward } from "./store.ts";
import { activeTool } from "./tools/active.ts";

export const STEP_NAMES: Record<Step, string> = {
  setUp: "Set up",
  proposals: "Proposals",
  adjust: "Adjust",
  finish: "Finish",
  publish: "Publish",
};

/** While staff use this device, the planner's screens and shortcuts are gone. */
export const isHandedOver = signal(false);

let hasReminded = false;

export async function goToStep(step: Step) {
  keepNextVersion();
  await change(`Go to ${STEP_NAMES[step]}`, (now) => (now.round.step === step ? now : core.openStep(now, step)));
  clearToasts();
  if (ward.peek().round.held?.length) showReceipts(await takeIn(core.takeHeld));
  activeTool.value = undefined;
  arrange({ isFolded: false });
  scrollTo(0, 0);
  if (step === "publish" && hasUnsavedChanges() && !linkedName.peek() && !hasReminded) {
    hasReminded = true;
    toast("Browsers can clear what they store. Keep a file of this team.", {
      action: { label: "Save now", run: saveWardFile },
    });
  }
}

export async function startNextPeriod() {
  await changeTeam("Start the next period", core.startNextPeriod);
  clearToasts();
  toast(`Now planning ${formatPeriod(ward.peek())}. The earlier periods stay, at the top.`, { tone: "good" });
}
