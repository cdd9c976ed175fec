import { expect, test } from "vitest";
import { notebookOf, runNotebook } from "../testing/notebooks";

test("an event at local midnight keeps its day, and dates that are not used are named", async () => {
  const query = `select date '2024-01-01' + range::int as day, 100 + hash(range) % 3 + 100 * (range = 40)::int as units from range(90)`;
  const cells = [
    { name: "sales", kind: "sql", query },
    { name: "fairs", kind: "data", file: "fairs.csv" },
    {
      name: "next",
      kind: "forecast",
      table: "sales",
      time: "day",
      value: "units",
      model: "mean",
      events: "fairs",
    },
  ];
  const fairs =
    "what,on,booked\nFair,2024-02-10T00:00:00+01:00,2023-12-01\nFair,2024-04-01T00:00:00+02:00,2023-12-02\n";
  const { next } = await runNotebook(notebookOf(cells, { "fairs.csv": fairs }));
  expect(next.trained.report.series[0].forecast.mean.slice(0, 3)).toEqual(
    [101, 201, 101].map((value) => expect.closeTo(value, -1)),
  );
  expect(JSON.stringify(next)).toMatch(/not by ."booked/);
});
