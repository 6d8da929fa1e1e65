import { signal } from "@preact/signals";
import { toast } from "../ui/index.ts";
import type { Step } from "../wasm/planner.js";
import { core } from "../worker/planner.ts";
import { hasUnsavedChanges, saveWardFile } from "./files.ts";
import { showReceipts, takeIn } from "./proposals/collect.ts";
import { change, ward } from "./store.ts";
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

export async function goToStep(step: Step) {
  const steps = Object.keys(STEP_NAMES);
  const isForward = steps.indexOf(step) > steps.indexOf(ward.peek().round.step);
  await change(`Go to ${STEP_NAMES[step]}`, (now) => (now.round.step === step ? now : core.openStep(now, step)));
  if (ward.peek().round.held?.length) showReceipts(await takeIn(core.takeHeld));
  activeTool.value = undefined;
  scrollTo(0, 0);
  if (isForward && hasUnsavedChanges()) {
    const action = { label: "Save now", run: saveWardFile };
    toast("Browsers can clear what they store. Keep a file of this team.", { action });
  }
}
