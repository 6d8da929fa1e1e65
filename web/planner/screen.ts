import { computed, signal } from "@preact/signals";
import { keepNextVersion } from "../storage/versions.ts";
import { formatPeriod, toast } from "../ui/index.ts";
import { clearToasts } from "../ui/messages.ts";
import type { Step } from "../wasm/planner.js";
import { linkedName } from "./autosave.ts";
import { hasUnsavedChanges, saveWardFile } from "./files.ts";
import { showReceipts } from "./proposals/collect.ts";
import { arrange } from "./roster/arrangement.ts";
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

/** The start of the period whose set-up is on screen. Looking at it changes nothing, so the round stays where it is. */
export const setUpShownFor = signal<string | undefined>(undefined);
export const shownStep = computed(() => (setUpShownFor.value === ward.value.start ? "setUp" : ward.value.round.step));

let hasReminded = false;

export async function goToStep(step: Step) {
  keepNextVersion();
  clearToasts();
  const { replies } = await change(`Go to ${STEP_NAMES[step]}`, (now) =>
    step === "setUp" || step === now.round.step ? { all: [] } : { goTo: step },
  );
  setUpShownFor.value = step === "setUp" ? ward.peek().start : undefined;
  if (replies.length > 0) showReceipts(replies);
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
  await change("Start the next period", { startNextPeriod: { days: undefined } });
  clearToasts();
  toast(`Now planning ${formatPeriod(ward.peek())}. The earlier periods stay, at the top.`, { tone: "good" });
}
