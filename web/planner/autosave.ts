// Saving to a file that the planner has chosen once, in browsers that allow it.
import { computed, effect, signal } from "@preact/signals";
import { linkedFile, linkFile } from "../storage/versions.ts";
import { showError, toast } from "../ui/index.ts";
import { fileName, openFiles } from "./files.ts";
import { stamps, wardFileText } from "./saving.ts";
import { changesMade, isOpen, markFileSaved, settled, team, ward } from "./store.ts";

const PAUSE = 1500;

// Chromium has these, and the standard types do not yet.
declare const showSaveFilePicker: (options: object) => Promise<FileSystemFileHandle>;
type Asking = Record<
  "queryPermission" | "requestPermission",
  (options: { mode: "readwrite" }) => Promise<PermissionState>
>;

export const canLinkFile = "showSaveFilePicker" in globalThis;
export const linkedName = signal<string | undefined>(undefined);

export async function chooseLinkedFile() {
  const types = [{ description: "Team file", accept: { "application/json": [".json"] } }];
  // Closing the picker counts as an error.
  const handle = await showSaveFilePicker({ suggestedName: fileName(), types }).catch((error: Error) =>
    error.name === "AbortError" ? undefined : Promise.reject(error),
  );
  if (!handle) return;
  await linkFile(ward.peek().id, { handle, modified: (await handle.getFile()).lastModified });
  linkedName.value = handle.name;
  await saveToLinkedFile("requestPermission");
}

export async function unlinkFile() {
  await linkFile(ward.peek().id, undefined);
  linkedName.value = undefined;
}

/** After a reload the browser may want a click before it allows this. Says whether it saved. */
export function saveToLinkedFile(asking: keyof Asking): Promise<boolean> {
  return navigator.locks.request("selfroster-file", async () => {
    await settled();
    const [own, { changedAt }] = [team.peek(), stamps.peek()];
    const { handle, modified } = (await linkedFile(own.ward.id)) ?? {};
    if (!handle || (await (handle as FileSystemFileHandle & Asking)[asking]({ mode: "readwrite" })) !== "granted")
      return false;
    const found = await handle.getFile();
    if (found.lastModified !== modified) {
      const compare = async () =>
        (await openFiles([found])) && linkFile(own.ward.id, { handle, modified: found.lastModified });
      const text = `Someone else has changed ${handle.name}, so your changes are not saved to it.`;
      toast(text, { tone: "warning", stays: true, action: { label: "Compare", run: compare } });
      return false;
    }
    const stream = await handle.createWritable();
    await stream.write(await wardFileText(own));
    await stream.close();
    await linkFile(own.ward.id, { handle, modified: (await handle.getFile()).lastModified });
    await settled();
    if (ward.peek().id === own.ward.id && stamps.peek().changedAt === changedAt) markFileSaved();
    return true;
  });
}

export function startAutosave() {
  const openId = computed(() => (isOpen.value ? ward.value.id : undefined));
  effect(() => {
    const id = openId.value;
    linkedName.value = undefined;
    const note = (name?: string) => {
      if (id === openId.peek()) linkedName.value = name;
    };
    if (id && canLinkFile)
      linkedFile(id).then(
        (file) => note(file?.handle.name),
        () => {},
      );
  });
  effect(() => {
    if (changesMade.value === 0 || !linkedName.peek()) return;
    const timer = setTimeout(() => saveToLinkedFile("queryPermission").catch(showError), PAUSE);
    return () => clearTimeout(timer);
  });
}
