import { computed, signal } from "@preact/signals";
import { highlight } from "../grid/selection.ts";
import type { Ward } from "../wasm/planner.js";
import { core } from "../worker/planner.ts";
import { reusing } from "./reuse.ts";
import { type Shown, view, ward } from "./store.ts";

const offered = signal<(Shown & { madeFrom: Ward }) | undefined>(undefined);
let latest = 0;

/** What the grid shows in place of the team. It lapses when the team changes. */
export const preview = computed(() => (offered.value?.madeFrom === ward.value ? offered.value : undefined));

/** Shows `next`, a changed copy of `madeFrom`, on the grid with the differences marked. */
export async function showPreview(madeFrom: Ward, next: Ward) {
  const turn = ++latest;
  const nextView = reusing(view.peek(), await core.view(next));
  if (turn === latest) offered.value = { ward: next, view: nextView, madeFrom };
}

export function clearPreview() {
  highlight.value = [];
  latest++;
  offered.value = undefined;
}
