/** Turns what one version stored into what the next one stores. Step `n` of a list reads version `n + 1`. */
export type Migration = (old: unknown) => unknown;

export const latestVersion = (steps: Migration[]) => steps.length + 1;

/** The newest version that `read` finds, brought up to date. The old entry stays, for a tab that is still open. */
export function readMigrated(steps: Migration[], read: (version: number) => unknown): unknown {
  for (let version = latestVersion(steps); version >= 1; version--) {
    const found = read(version);
    if (found !== undefined) return steps.slice(version - 1).reduce((value: unknown, step) => step(value), found);
  }
  return undefined;
}
