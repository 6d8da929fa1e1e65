import { expect, test } from "vitest";
import { findCode, fromClipboard, toClipboard } from "./clipboard.ts";

test("empty cells at the edges of a block are kept", () => {
  expect(fromClipboard("\tD\t\r\n\t\t\r\n")).toEqual([
    ["", "D", ""],
    ["", "", ""],
  ]);
  expect(fromClipboard("\r\n")).toEqual([[""]]);
  expect(fromClipboard("D\n\nN")).toEqual([["D"], [""], ["N"]]);
});

test("awkward codes stay text and come back as they were", () => {
  const rows = [
    ["=1+1", "@x", "-"],
    ['a"b', "c\td", "'e"],
  ];
  expect(toClipboard(rows)).toMatch(/^'=1\+1\t'@x\t-\r\n/);
  expect(fromClipboard(toClipboard(rows))).toEqual(rows);
});

test("capitals matter only between codes that differ in nothing else", () => {
  expect(["n", "d", "D", "x"].map((text) => findCode(["D", "d", "N"], text))).toEqual(["N", "d", "D", undefined]);
});
