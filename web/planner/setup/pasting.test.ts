import { expect, test } from "vitest";
import { fitted, parseTime, written } from "./pasting.ts";

type Row = Record<string, string>;
const columns = ["Mon", "Tue"].map((title) => ({
  title,
  read: (row: Row) => row[title] ?? "",
  write: (row: Row, text: string) => ({ ...row, [title]: text }),
}));

function paste(text: string, column = 0) {
  const block = text.split("\n").map((line) => line.split(","));
  const { entries, leftOut } = fitted(block, {
    columns,
    place: 0,
    column,
    find: (name) => ["Day", "Night"].indexOf(name),
  });
  return [...entries.map((entry) => [entry.place, written({}, entry)]), leftOut];
}

test("a block goes in by its headings and names, or else as it lies", () => {
  expect(paste("1,2\n3", 1)).toEqual([[0, { Tue: "1" }], [1, { Tue: "3" }], ["column 2"]]);
  expect(paste(",Tue,Mon,Total\nNight,1,2,3")).toEqual([[1, { Tue: "1", Mon: "2" }], ["Total"]]);
  expect(() => paste("Day,1\nLate,2")).toThrow('Row 2: there is no "Late"');
});

test("times are read as people write them", () => {
  expect(["7", "7.30", "0730", "19:30:00", "7:30 pm", "12am", "24:00"].map(parseTime)).toEqual([
    "07:00",
    "07:30",
    "07:30",
    "19:30",
    "19:30",
    "00:00",
    "00:00",
  ]);
  for (const text of ["25", "7:75", "early"]) expect(() => parseTime(text)).toThrow("is not a time");
});
