import { expect, test } from "vitest";
import { migrated } from "./migrate.ts";

const steps = [(old: unknown) => `${old} to 2`, (old: unknown) => `${old} to 3`];

test("what was stored goes through the steps after its version, in order", () => {
  expect(migrated(steps, 1, "one")).toBe("one to 2 to 3");
  expect(migrated(steps, 2, "two")).toBe("two to 3");
  expect(migrated(steps, 3, "three")).toBe("three");
});
