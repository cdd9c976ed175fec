import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { loadForecaster } from "../../runtime";
import { csvOf, notebookOf, runNotebook, testEngines } from "../testing/notebooks";

const folderOf = (name) => new URL(`fixtures/${name}/`, import.meta.url);
const filesIn = (name) =>
  Object.fromEntries(
    readdirSync(folderOf(name)).map((file) => [file, readFileSync(new URL(file, folderOf(name)), "utf8")]),
  );

function runCase(name, cells = undefined) {
  const files = filesIn(name);
  return runNotebook(notebookOf(cells ?? JSON.parse(files["notebook.json"]).cells, files));
}

/** A cell's table, as `time=forecast`. */
async function forecastsOf({ cell, output, error }) {
  expect(error).toBeUndefined();
  const rows = await (await testEngines()).tables.rows(cell.name, 0, output.table.rowCount);
  return rows.map(([, time, forecast]) => `${time}=${+forecast.toFixed(6)}`).join(" ");
}

const reportOf = ({ trained }) => trained.report.series[0];
const data = (name) => ({ name, kind: "data", file: `${name}.csv` });
const forecast = (table, more) => ({
  name: `${table}_next`,
  kind: "forecast",
  table,
  time: "t",
  value: "y",
  model: "naive",
  horizon: 1,
  backtest: { kind: "none" },
  ...more,
});

test("local midnight stays on its day", async () => {
  const { f, g } = await runCase("local-midnight");
  expect(await forecastsOf(f)).toBe("2024-04-15=1 2024-04-16=2 2024-04-17=3");
  expect(reportOf(f)).toMatchObject({ periods: [5], history: { filled: [] } });
  expect(await forecastsOf(g)).toBe("2024-01-01=1 2024-02-01=2 2024-03-01=3");
  const [next] = loadForecaster(f.trained.model).forecast({
    history: [{ t: "2024-04-15 00:00:00+01:00", y: 1 }],
  });
  expect(next).toMatchObject({ time: "2024-04-16", forecast: 2 });
});

test("labels of periods go on as they began", async () => {
  const { f, g, h, k } = await runCase("period-labels");
  expect(await forecastsOf(f)).toBe("2012-13=11 2013-14=12 2014-15=13");
  expect(await forecastsOf(g)).toBe("202307=7 202308=8 202309=9");
  expect(await forecastsOf(h)).toBe("2024.01=1 2024.02=2 2024.03=3");
  expect(await forecastsOf(k)).toBe("2024-01-01=1 2024-02-01=2 2024-03-01=3");
  expect([g, h, k].flatMap((each) => reportOf(each).history.filled)).toEqual([]);
});

test("months and weeks are forecast, however they are spelt", async () => {
  const names = ["excel", "ons", "iso"];
  const cells = [data("forms"), ...names.flatMap((name) => [data(name), forecast(name)])];
  const { forms, excel_next, ons_next, iso_next } = await runCase("time-spellings", cells);
  expect(forms.output.table.columns[0].type).toBe("timestamp");
  expect(await forecastsOf(excel_next)).toBe("2023-03-01=2");
  expect(await forecastsOf(ons_next)).toBe("2023-03-01=2");
  expect(await forecastsOf(iso_next)).toBe("2023-07-03=26");
});

test("a code for missing is named, and once it is read so the level goes on", async () => {
  const [level, cell] = JSON.parse(filesIn("missing-codes")["notebook.json"]).cells;
  const { f } = await runCase("missing-codes");
  expect(f.output.notes.join()).toContain("-99.99 looks like a code for missing");
  const mended = await runCase("missing-codes", [
    { ...level, options: { missingCodes: { y: [-99.99] } } },
    cell,
  ]);
  expect(mended.f.output.notes).toEqual([]);
  expect(reportOf(mended.f).forecast.mean).toEqual(
    [409.6, 409.8, 410].map((value) => expect.closeTo(value, 0)),
  );
});

test("series that omit their zero months all step monthly", async () => {
  const query = `select s, (date '2020-01-01' + to_months(m))::date t, 1 + m % 3 y from (select 'a' s, unnest(range(12))::int m
    union all select 'b', unnest([0, 2, 6, 8]) union all select 'c', unnest([0, 3, 9]))`;
  const cells = [{ name: "c", kind: "sql", query }, forecast("c", { series: "s", gaps: "zero", horizon: 2 })];
  const { c_next } = await runNotebook(notebookOf(cells));
  expect(await forecastsOf(c_next)).toBe(
    "2021-01-01=3 2021-02-01=3 2021-01-01=0 2021-02-01=0 2021-01-01=0 2021-02-01=0",
  );
});

/** Two sales a day in California, where summer time begins on 10 March. The evening's is on the next day in UTC. */
const orders = (from, to) =>
  Array.from({ length: to - from }, (_, at) => from + at).flatMap((day) =>
    ["10:05", "19:40"].map((clock) => ({
      t: `2024-03-${`${day}`.padStart(2, "0")} ${clock}:00 -0${day < 10 ? 8 : 7}00`,
      y: day,
    })),
  );
const DAILY = { every: "day", repeats: "sum", gaps: "zero" };

test.each([
  ["a file", "orders.csv", csvOf, "orders"],
  ["JSON", "orders.json", JSON.stringify, "orders"],
  ["a query", "orders.csv", csvOf, "paid"],
])("sales count for their local day, from %s", async (_, file, write, table) => {
  const cells = [
    { name: "orders", kind: "data", file },
    { name: "paid", kind: "sql", query: "select * from orders where y > 0 order by y desc" },
    { ...forecast(table, DAILY), name: "next" },
  ];
  const { next } = await runNotebook(notebookOf(cells, { [file]: write(orders(7, 13)) }));
  expect(reportOf(next).history.values).toEqual([14, 16, 18, 20, 22, 24]);
  expect(await forecastsOf(next)).toBe("2024-03-13=24");
});

test("an imported forecaster forecasts, also from a newer file", async () => {
  const cells = [data("orders"), forecast("orders", DAILY)];
  const { orders_next } = await runNotebook(
    notebookOf(cells, { "orders.csv": csvOf(orders(1, 9).slice(0, -1)) }),
  );
  const imported = (name, more) => ({ name, kind: "imported", file: "next.json", ...more });
  const { plain, newer, wrong } = await runNotebook(
    notebookOf(
      [
        data("more"),
        { name: "other", kind: "sql", query: "select 1 as x" },
        imported("plain"),
        imported("newer", { table: "more", horizon: 2 }),
        imported("wrong", { table: "other" }),
      ],
      {
        "next.json": JSON.stringify(orders_next.trained.model),
        "more.csv": csvOf(orders(8, 13).slice(1, -1)),
      },
    ),
  );
  expect(await forecastsOf(plain)).toBe("2024-03-08=14");
  expect(await forecastsOf(newer)).toBe("2024-03-12=22 2024-03-13=22");
  expect([...newer.output.forecasts[0].values.slice(-5)]).toEqual([14, 16, 18, 20, 22]);
  expect(newer.output.notes.join()).toContain("Left out the last day, from 2024-03-12");
  expect(wrong.error).toContain('needs the column "y"');
});

const BIKES = `${process.env.MODELPAD_DATA}/jobs/bikeshare.csv`;

test.skipIf(!existsSync(BIKES))(
  "gaps of ten days stay under the busiest hour (needs MODELPAD_DATA)",
  async () => {
    const fills = ["interpolate", "carry"];
    const cells = fills.map((gaps) => ({
      ...forecast("bikes", { time: "datetime", value: "count", gaps }),
      name: gaps,
    }));
    const results = await runNotebook(
      notebookOf([data("bikes"), ...cells], { "bikes.csv": readFileSync(BIKES, "utf8") }),
    );
    for (const gaps of fills) expect(Math.max(...results[gaps].trained.model.series[0].values)).toBe(977);
  },
);
