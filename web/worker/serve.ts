import { expose } from "comlink";

/** A worker's first message. */
export interface Ready {
  /** Missing where the browser offers no locks, as on plain http. */
  lock?: string;
  failure?: string;
}

/** Loads a WebAssembly bundle in this worker and answers calls to it. */
export async function serve(bundle: { default(): Promise<unknown> }) {
  const announce = (ready: Ready) => self.postMessage(ready);
  try {
    await bundle.default();
  } catch (error) {
    return announce({ failure: error instanceof Error ? error.message : String(error) });
  }
  expose(bundle);
  const lock = `selfroster-worker-${crypto.getRandomValues(new Uint32Array(2)).join("-")}`;
  try {
    await navigator.locks.request(lock, () => new Promise(() => announce({ lock })));
  } catch {
    announce({});
  }
}
