import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { z } from "zod";
import { forecastFields } from "../../../../forecast/schema";
import { noise, range } from "../../../../forecast/testing/run-columns";
import { csvOf, testEngines } from "../../../../notebook/testing/notebooks";
import { proposeColumns } from "./propose-columns";
import { proposeGathering } from "./propose-gathering";

const suggest = (rowCount, columns) =>
  proposeColumns(
    Object.entries(columns).map(([name, [type, distinct]]) => ({ name, type, distinct, missing: 0 })),
    rowCount,
  );

test("a label is the series only where dates repeat", () => {
  const columns = { id: ["integer", 300], brand: ["text", 3], day: ["date", 100], sales: ["number", 80] };
  expect(suggest(300, columns)).toEqual({ value: "sales", time: "day", series: "brand" });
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

async function sentenceFor(csv) {
  const { tables } = await testEngines();
  const { table } = await tables.load("rows", new Blob([csv]), "rows.csv");
  const columns = proposeColumns(await tables.profile("rows"), table.rowCount);
  const cell = z.object(forecastFields).parse({ table: "rows", ...columns });
  const { repeats, every, gaps } = await proposeGathering(cell, tables.column);
  return [repeats, columns.value, every, columns.time, columns.series, gaps].filter(Boolean).join(" ");
}

const momentAt = (days) =>
  new Date(Date.UTC(2023, 0, 1) + Math.round(days * 1440) * 60_000).toISOString().slice(0, 16);
const dayAt = (days) => momentAt(days).slice(0, 10);
const monthAt = (at) => `${2020 + Math.floor(at / 12)}-${`${(at % 12) + 1}`.padStart(2, "0")}`;
const some = (at, most = 50) => 1 + Math.floor(most * (noise(at) + 0.5));

test.each([
  [
    "sum Amount day CreatedAt Store zero",
    range(900, (at) => ({
      OrderNo: 5000 + at,
      ShipDate: dayAt(at / 9 + 3),
      CreatedAt: momentAt(at / 9 + noise(at) / 9),
      Zip: 10_000 + some(at),
      Store: some(at + 7, 3),
      UnitPrice: some(at) + 0.5,
      Amount: some(at + 1),
    })),
  ],
  [
    "sum paid week day zero",
    range(150, (at) => ({ day: dayAt(at * 2 + some(at, 4)), customer_id: some(at, 60), paid: some(at) })),
  ],
  ["mean temp day at", range(900, (at) => ({ at: momentAt(at / 9 + noise(at) / 9), temp: some(at) }))],
  ["mean temp at", range(900, (at) => ({ at: momentAt(at / 24), temp: some(at) }))],
  [
    "mean close day",
    range(200, (at) => ({ day: dayAt(at), close: some(at) })).filter((_, at) => at % 7 && at % 7 < 6),
  ],
  ["sum sales month", range(48, (at) => ({ month: monthAt(at), sales: some(at) }))],
  [
    "sum units month part zero",
    range(480, (at) => ({
      part: `p${at % 10}`,
      month: monthAt(Math.floor(at / 10)),
      units: some(at + 1, 4),
    })).filter((_, at) => noise(at) > 0),
  ],
  [
    "sum sales day date store zero",
    range(1200, (at) => ({
      date: dayAt(Math.floor(at / 12)),
      store: at % 3,
      item: `i${at % 4}`,
      sales: some(at),
    })),
  ],
  [
    "mean weight week day",
    range(300, (at) => ({ day: dayAt(at), weight: 80 + noise(at + 1) })).filter((_, at) => noise(at) > 0.2),
  ],
  [
    "sum amount day sale_date zero",
    range(900, (at) => ({ sale_date: dayAt(at / 9).replaceAll("-", ""), amount: some(at) })),
  ],
  [
    "sum freight week orderDate zero",
    range(400, (at) => ({
      employeeID: some(at, 9),
      orderDate: dayAt(3 * at + some(at + 1, 9)),
      via: some(at + 2, 3),
      freight: some(at + 3) + 0.5,
    })),
  ],
  ["sum sales yearweek", range(50, (at) => ({ yearweek: 202301 + at, sales: some(at) }))],
])("proposes %s", async (sentence, rows) => expect(await sentenceFor(csvOf(rows))).toBe(sentence));

const JOBS = `${process.env.MODELPAD_DATA}/jobs`;

test.skipIf(!existsSync(JOBS)).each([
  ["cdnow.csv", "sum dollar_value week date zero"],
  ["bikeshare.csv", "sum count day datetime interpolate"],
])("proposes for %s (needs MODELPAD_DATA)", async (file, sentence) =>
  expect(await sentenceFor(readFileSync(`${JOBS}/${file}`, "utf8"))).toBe(sentence),
);
