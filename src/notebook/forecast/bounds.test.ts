import { expect, test } from "vitest";
import { timesOf } from "../../runtime/forecast/times";
import { notebookOf, runNotebook } from "../testing/notebooks";
import book from "./fixtures/bounds.json";

const results = runNotebook(notebookOf(book.cells));
const forecastOf = async (name) => (await results)[name].trained.report.series[0].forecast;

test("sales of 0 to 6 a month get bounds from 0 to under 20", async () => {
  const { mean, lower, upper } = await forecastOf("wide");
  expect(lower).toEqual(Array(12).fill(0));
  expect(Math.max(...upper)).toBeLessThan(20);
  expect(upper.every((bound, step) => bound > mean[step])).toBe(true);
});

test("a falling count gets no forecast or bound below 0", async () => {
  const { mean, lower, upper } = await forecastOf("negative");
  expect(Math.min(...mean, ...lower)).toBe(0);
  expect(Math.min(...upper)).toBeGreaterThan(0);
});

test("series that omit their zero months step monthly, and end together", async () => {
  const { series } = (await results).steps.trained.report;
  expect(series.map(({ axis, length }) => timesOf(axis, length, 2))).toEqual(
    Array(3).fill(["2021-01-01T00:00:00", "2021-02-01T00:00:00"]),
  );
  expect(Math.min(...series.flatMap(({ forecast }) => forecast.lower))).toBe(0);
});
