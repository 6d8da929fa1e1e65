import { useLayoutEffect, useRef } from "preact/hooks";
import { errorText, toast } from "../../ui/index.ts";

/**
 * The action of a form's Add button. The form's other fields are stored as they are left, so what has been entered
 * here is added too when the form goes. `draft` is a new value after each entry, and empty when there is nothing.
 */
export function useAdding(draft: unknown, add: () => Promise<unknown>) {
  const latest = useRef({ draft, add, added: draft });
  Object.assign(latest.current, { draft, add });
  async function addNow() {
    const { draft, add, added } = latest.current;
    latest.current.added = draft;
    await add().catch((error) => {
      latest.current.added = added;
      throw error;
    });
  }
  useLayoutEffect(
    () => () => {
      if (!latest.current.draft || latest.current.draft === latest.current.added) return;
      addNow().catch((error) => toast(`Not added. ${errorText(error)}`, { tone: "danger" }));
    },
    [],
  );
  return addNow;
}
