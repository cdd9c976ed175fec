import { expect, test } from "vitest";
import { suggestColumns } from "./suggest";

const suggest = (rowCount, columns) =>
  suggestColumns(
    Object.entries(columns).map(([name, [type, distinct]]) => ({ name, type, distinct, missing: 0 })),
    rowCount,
  );

test("a label is the series only where dates repeat", () => {
  const columns = { id: ["integer", 300], shop: ["text", 3], day: ["date", 100], sales: ["number", 80] };
  expect(suggest(300, columns)).toEqual({ value: "sales", time: "day", series: "shop" });
  expect(suggest(100, columns)).toEqual({ value: "sales", time: "day" });
});

test("a year is the time only if it tells the rows apart", () => {
  const columns = { year: ["integer", 12], month: ["integer", 12], riders: ["integer", 12] };
  expect(suggest(12, columns)).toEqual({ value: "riders", time: "year" });
  expect(suggest(144, columns)).toEqual({ value: "riders" });
});

test("a table without numbers gets no suggestion", () => {
  expect(suggest(5, { day: ["date", 5], mood: ["text", 2] })).toBeUndefined();
});
