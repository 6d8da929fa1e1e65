/** Turns what one version stored into what the next one stores. Step `n` of a list reads version `n + 1`. */
export type Migration = (old: unknown) => unknown;

export const latestVersion = (steps: Migration[]) => steps.length + 1;

/** What `version` stored, brought up to date. */
export const migrated = (steps: Migration[], version: number, stored: unknown): unknown =>
  steps.slice(version - 1).reduce((value, step) => step(value), stored);
