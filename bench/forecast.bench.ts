import { expect, test } from "@playwright/test";
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { fitAdjusted } from "../src/forecast/adjust/fit-adjusted";
import { kindOfForecaster } from "../src/forecast/registry";
import { project } from "../src/runtime/forecast/projectors";
import { figure, printTable } from "./support/figures";

const HOURLY = `${process.env.MODELPAD_DATA}/m4/hourly.csv`;
const SERIES = `${process.env.MODELPAD_DATA}/series`;
const EVERY = Number(process.env.MODELPAD_EVERY ?? 1);

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const meanOf = (scores, name) => mean(scores.map((score) => score[name]));
const rowsOf = (file) =>
  readFileSync(file, "utf8")
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(","));
const sampled = (series) => series.filter((_, at) => at % EVERY === 0);
const verdict = (value, isMet, target) => `${value} (target ${target}${isMet ? "" : ", MISSED"})`;

/** sMAPE and MASE as M4 defines them, the coverage of the 95% intervals, their scaled interval score, and CPU seconds. */
async function score(model, train, actual, seasons, lag) {
  const params = kindOfForecaster(model).schema.parse({});
  const values = Float64Array.from(train);
  const horizon = actual.length;
  const start = process.cpuUsage();
  const training = { values, regressors: [], horizon, seed: 1, fitRegression: undefined };
  const { fitted } = await fitAdjusted({ model, params }, { seasons }, training);
  const forecast = project(fitted, { values, offset: 0, regressors: [] }, horizon);
  const [lower, upper] = [0.025, 0.975].map((p) => forecast.quantile(p));
  const { user, system } = process.cpuUsage(start);
  const errors = actual.map((value, step) => Math.abs(value - forecast.mean[step]));
  const scale = mean(train.slice(lag).map((value, at) => Math.abs(value - train[at])));
  const misses = actual.map((value, step) => Math.max(0, lower[step] - value, value - upper[step]));
  return {
    smape: mean(
      errors.map((error, step) => (200 * error) / (Math.abs(actual[step]) + Math.abs(forecast.mean[step]))),
    ),
    mase: mean(errors) / scale,
    msis: mean(misses.map((miss, step) => upper[step] - lower[step] + 40 * miss)) / scale,
    coverage: mean(actual.map((value, step) => (value >= lower[step] && value <= upper[step] ? 100 : 0))),
    seconds: (user + system) / 1e6,
  };
}

test("M4 hourly", async () => {
  test.skip(!existsSync(HOURLY), "Set MODELPAD_DATA to the folder that holds m4/hourly.csv.");
  const series = new Map();
  for (const [name, , value, part] of rowsOf(HOURLY)) {
    if (!series.has(name)) series.set(name, { train: [], test: [] });
    series.get(name)[part].push(Number(value));
  }
  const chosen = sampled([...series.values()]);
  async function run(model) {
    const scores = [];
    for (const { train, test } of chosen)
      scores.push(await score(model, train, test, { given: [24, 168] }, 24));
    return ["smape", "mase", "coverage", "seconds"].map((name) => meanOf(scores, name));
  }
  const naive = await run("seasonal-naive");
  const [smape, mase, coverage, seconds] = await run("auto");
  printTable(`M4 hourly, ${chosen.length} series, 48 steps ahead`, [
    ["Model", "sMAPE", "MASE", "95% intervals cover", "CPU seconds a series"],
    [
      "seasonal-naive",
      naive[0].toFixed(3),
      naive[1].toFixed(3),
      `${naive[2].toFixed(1)}%`,
      figure(naive[3], 2),
    ],
    [
      "auto",
      verdict(smape.toFixed(3), smape <= 9.3, 9.3),
      verdict(mase.toFixed(3), mase <= 0.759, 0.759),
      verdict(`${coverage.toFixed(1)}%`, coverage >= 90 && coverage <= 98, "90 to 98"),
      figure(seconds, 2),
    ],
  ]);
  if (EVERY === 1) expect([naive[0].toFixed(3), naive[1].toFixed(3)]).toEqual(["13.912", "1.193"]);
});

const COMPETITION = { coverage: [93, 97] };
/** `mase` is that of the first release, which `auto` may exceed by 1%. */
const GROUPS = {
  m3_yearly: { ...COMPETITION, calendar: [], lag: 1, mase: 2.6222 },
  m3_quarterly: { ...COMPETITION, calendar: [4], lag: 4, mase: 1.0953 },
  m3_monthly: { ...COMPETITION, calendar: [12], lag: 12, mase: 0.8476 },
  tour_yearly: { ...COMPETITION, calendar: [], lag: 1, mase: 3.0024 },
  tour_quarterly: { ...COMPETITION, calendar: [4], lag: 4, mase: 1.519 },
  tour_monthly: { ...COMPETITION, calendar: [12], lag: 12, mase: 1.5771 },
  carparts: { coverage: undefined, calendar: [12], lag: 1, mase: 1.1545 },
  daily28: { coverage: undefined, calendar: [7, 365], lag: 7, mase: 0.8772 },
};

test("competition, sparse and daily series", async () => {
  test.skip(!existsSync(SERIES), "Set MODELPAD_DATA to the folder that holds series/.");
  const peers = rowsOf(`${SERIES}/scores.csv`);
  const rows = [];
  for (const [group, target] of Object.entries(GROUPS)) {
    const [train, test] = ["train", "test"].map((part) => {
      const series = new Map();
      for (const [name, , value] of rowsOf(`${SERIES}/${group}.${part}.csv`))
        if (!series.get(name)?.push(Number(value))) series.set(name, [Number(value)]);
      return series;
    });
    const scores = [];
    for (const [name, values] of sampled([...train]))
      scores.push(await score("auto", values, test.get(name), { calendar: target.calendar }, target.lag));
    const [mase, msis, coverage] = ["mase", "msis", "coverage"].map((name) => meanOf(scores, name));
    const best = Math.min(...peers.filter(([name]) => name === group).map((row) => Number(row[4])));
    const covers = `${coverage.toFixed(1)}%`;
    const [least, most] = target.coverage ?? [];
    rows.push([
      `${group} (${scores.length})`,
      verdict(mase.toFixed(3), mase <= 1.01 * target.mase, (1.01 * target.mase).toFixed(3)),
      verdict(msis.toFixed(2), msis <= best, best.toFixed(2)),
      least ? verdict(covers, coverage >= least && coverage <= most, `${least} to ${most}`) : covers,
      figure(meanOf(scores, "seconds"), 2),
    ]);
  }
  printTable("auto on held-out values. The target for the interval score is R's best", [
    ["Series", "MASE", "Scaled interval score", "95% intervals cover", "CPU seconds a series"],
    ...rows,
  ]);
});

test("monthly and quarterly series", async () => {
  const peer = `${import.meta.dirname}/peers/forecast-seasonal`;
  const printed = spawnSync("Rscript", [`${peer}.R`, "series"], { encoding: "utf8" });
  test.skip(
    printed.status !== 0,
    "The series come from R, with jsonlite and the packages that the script names.",
  );
  const theirs = JSON.parse(readFileSync(`${peer}.json`, "utf8"));
  const scores = [];
  for (const { name, set, period, horizon, origins, values } of sampled(JSON.parse(printed.stdout)))
    for (const origin of origins) {
      const ours = await score(
        "auto",
        values.slice(0, origin),
        values.slice(origin, origin + horizon),
        { given: [period] },
        period,
      );
      scores.push({ ...ours, ...theirs[name], group: `${set} ${period === 12 ? "monthly" : "quarterly"}` });
    }
  const names = [...new Set(scores.map(({ group }) => group))].sort();
  const groups = Object.fromEntries(
    [...names, "monthly", "quarterly", ""].map((name) => [
      name || "All",
      scores.filter(({ group }) => group.endsWith(name)),
    ]),
  );
  printTable("Mean MASE, from three origins of each series", [
    ["Series", "Forecasts", "auto", "R's ets", "R's auto.arima", "95% intervals cover", "CPU seconds a fit"],
    ...Object.entries(groups).map(([name, group]) => [
      name,
      group.length,
      ...["mase", "ets", "arima"].map((column) => meanOf(group, column).toFixed(3)),
      `${meanOf(group, "coverage").toFixed(1)}%`,
      figure(meanOf(group, "seconds"), 2),
    ]),
  ]);
});
