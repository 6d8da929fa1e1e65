import { expect, test } from "vitest";
import { fitted } from "./pasting.ts";

const columns = ["Mon", "Tue"].map((title) => ({ key: title, title, read: () => "" }));

function paste(text: string, column = 0) {
  const block = text.split("\n").map((line) => line.split(","));
  const { entries, leftOut } = fitted(block, {
    columns,
    place: 0,
    column,
    find: (name) => ["Day", "Night"].indexOf(name),
  });
  return [...entries.map((entry) => [entry.place, Object.fromEntries(entry.cells)]), leftOut];
}

test("a block goes in by its headings and names, or else as it lies", () => {
  expect(paste("1,2\n3", 1)).toEqual([[0, { Tue: "1" }], [1, { Tue: "3" }], ["column 2"]]);
  expect(paste(",Tue,Mon,Total\nNight,1,2,3")).toEqual([[1, { Tue: "1", Mon: "2" }], ["Total"]]);
  expect(() => paste("Day,1\nLate,2")).toThrow('Row 2: there is no "Late"');
});
