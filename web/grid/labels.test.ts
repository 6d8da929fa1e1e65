import { expect, test } from "vitest";
import { fittedCodes } from "./labels.ts";

test("codes that do not fit a day are cut short and stay apart", () => {
  const codes = ["E", "Sick", "Early east", "Early west", "Training", "Night1", "Night2"];
  const texts = (cell: number) =>
    [
      ...fittedCodes(
        codes.map((code) => ({ code })),
        cell,
      ).values(),
    ].map(({ text }) => text);
  expect(texts(23)).toEqual(["E", "Sick", "Ee", "Ew", "Trai", "Nig1", "Nig2"]);
  expect(texts(100)).toEqual(codes);
});
