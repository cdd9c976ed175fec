import { expect, test } from "vitest";
import { numberColumn } from "../runtime/column";
import { steadyReader } from "./steady-reader";
import { fitRows, tableOf } from "./testing/fit-rows";
import { mixedRows } from "./testing/tables";

test("a fit ends well though its table goes while it trains", async () => {
  const rows = mixedRows().map((row, at) => ({ ...row, customer: at % 50 }));
  const table = tableOf(rows);
  let isGone = false;
  const read = (name) => (isGone ? Promise.reject(new Error("No such table.")) : table.read(name));
  const monitor = { report() {}, yieldControl: async () => ((isGone = true), "go") };
  const cell = { model: "net", target: "amount", features: ["x", "colour"], params: { epochs: 20 } };
  const { report } = await fitRows(rows, cell, { read, monitor });
  expect(isGone).toBe(true);
  expect(report.verdict.kind).toBe("useful");
});

test("what is kept cannot be overwritten, and what has no room is read again", async () => {
  let version = 0;
  const read = steadyReader(async (name) => numberColumn(name, [++version, 0]), 16);
  for (const name of ["a", "b", "a"]) (await read(name)).values.fill(9);
  expect([(await read("a")).values[0], (await read("b")).values[0]]).toEqual([1, 3]);
});
