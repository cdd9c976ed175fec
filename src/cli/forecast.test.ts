import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { notebookText, workspace } from "./testing/command";

const { folder, modelpad } = workspace({
  "sales.csv": "shop,day,units\na,2024-02-26,1\na,2024-02-27,1\na,2024-02-28,1\nb,2024-02-28,\n",
  "newer.csv": "shop,day,units\na,2024-02-29,5\nc,2024-02-29,5\n",
  "book.json": notebookText(
    { name: "sales", kind: "data", file: "sales.csv" },
    {
      name: "next",
      kind: "forecast",
      table: "sales",
      series: "shop",
      time: "day",
      value: "units",
      model: "naive",
      horizon: 1,
    },
  ),
});
const HEAD = "series,time,forecast,lower,upper\n";

test("run writes forecasts and a forecaster, which predict takes newer rows to", () => {
  const written = (name) => readFileSync(`${folder}/out/${name}`, "utf8");
  const run = modelpad("run", "book.json", "--out", "out");
  expect([run.status, run.stderr]).toEqual([0, expect.stringContaining('no forecast for "b"')]);
  expect(written("next.csv")).toBe(`${HEAD}a,2024-02-29,1.0,1.0,1.0\n`);
  expect(JSON.parse(written("next.report.json")).metrics.mae).toBe(0);
  const { stdout, stderr } = modelpad("predict", "out/next.model.json", "newer.csv");
  expect([stdout, stderr]).toEqual([`${HEAD}a,2024-03-01,5,5,5\n`, expect.stringContaining('Series "c"')]);
});

test("a net on lags continues a wave", () => {
  const wave = { name: "wave", kind: "sql", query: "select 10 * sin(range * pi() / 6) as y from range(120)" };
  const params = { model: "net", params: { epochs: 150 } };
  const next = { name: "next", kind: "forecast", table: "wave", value: "y", model: "regression", params };
  writeFileSync(
    `${folder}/wave.json`,
    notebookText(wave, { ...next, horizon: 4, backtest: { kind: "none" } }),
  );
  expect(modelpad("run", "wave.json", "--out", "wave").status).toBe(0);
  const [{ forecast }] = JSON.parse(readFileSync(`${folder}/wave/next.report.json`, "utf8")).series;
  expect(forecast.mean).toEqual([0, 5, 8.66, 10].map((value) => expect.closeTo(value, 0)));
});
