import { expect, test } from "vitest";
import { reusing } from "./reuse.ts";

test("equal parts are the old objects, and the whole equals the fresh one", () => {
  const old = { days: [{ date: "a" }], people: [{ hours: 8 }, { hours: 16 }] };
  const fresh = { days: [{ date: "a" }], people: [{ hours: 8 }, { hours: 24 }] };
  const result = reusing(old, structuredClone(fresh));
  expect(result).toStrictEqual(fresh);
  expect(result.days).toBe(old.days);
  expect(result.people[0]).toBe(old.people[0]);
  expect(old.people[1]).toEqual({ hours: 16 });
});

test.each([
  [[1, 2], [1]],
  [[], {}],
  [{ a: 1 }, { b: undefined }],
  [{ a: null }, { a: {} }],
])("%j does not stand in for %j", (old, fresh) => {
  expect(reusing(old, structuredClone(fresh))).toStrictEqual(fresh);
});
