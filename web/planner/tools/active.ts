import { signal } from "@preact/signals";

/** The title of the tool that the side panel shows in place of the step. */
export const activeTool = signal<string | undefined>(undefined);
