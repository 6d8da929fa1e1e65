import { expect, test } from "vitest";
import { readMigrated } from "./migrate.ts";

const steps = [(old: unknown) => `${old} to 2`, (old: unknown) => `${old} to 3`];
const from = (stored: Record<number, string>) => readMigrated(steps, (version) => stored[version]);

test("the newest stored version goes through the steps after it, in order", () => {
  expect(from({ 1: "one" })).toBe("one to 2 to 3");
  expect(from({ 1: "one", 2: "two" })).toBe("two to 3");
  expect(from({ 2: "two", 3: "three" })).toBe("three");
  expect(from({ 4: "four" })).toBeUndefined();
});
