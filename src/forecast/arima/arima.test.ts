import fc from "fast-check";
import { expect, test } from "vitest";
import { Random } from "../../numeric/random";
import { project } from "../../runtime/forecast/projectors";
import { acf, ljungBox, pacf } from "../correlation";
import { kpss, seasonalStrength } from "./differences";
import { fitArima } from "./fit";
import r from "./fixtures/arima.json";

const valuesOf = (name) => Float64Array.from(r.series[name].values);
const count = (length) => Float64Array.from({ length }, (_, t) => t + 1);
const fit = (values, params = {}, period = 1, regressors = []) =>
  fitArima(params, { values: Float64Array.from(values), periods: period > 1 ? [period] : [], regressors });
const forecast = (fitted, values, horizon, regressors = []) =>
  project(
    JSON.parse(JSON.stringify(fitted)),
    { values: Float64Array.from(values), offset: 0, regressors },
    horizon,
  );
const near = (digits, values) => Array.from(values, (value: number) => expect.closeTo(value, digits));

test("correlations match R", () => {
  expect([...acf(valuesOf("lh"), 10)]).toEqual(near(8, r.lh.acf));
  expect([...pacf(valuesOf("lh"), 10)]).toEqual(near(8, r.lh.pacf));
  const { statistic, pValue } = ljungBox(valuesOf("lh"), 10, 2);
  expect([statistic, pValue]).toEqual(near(6, [r.lh.statistic, r.lh.pValue]));
});

test.each(r.fits)("$name $params matches R's arima", (expected) => {
  const values = valuesOf(expected.name);
  const regressors = expected.regressor ? [{ name: "t", values: count(values.length) }] : [];
  const ours = fit(values, expected.params, r.series[expected.name].period, regressors);
  expect(ours.logLikelihood).toBeCloseTo(expected.logLikelihood, 2);
  expect(ours.coefficients).toHaveLength(expected.estimates.length);
  ours.coefficients.forEach(({ estimate, stdError }, at) => {
    expect((estimate - expected.estimates[at]) / stdError).toBeCloseTo(0, 2);
    expect(Math.abs(stdError / expected.stdErrors[at] - 1)).toBeLessThan(0.01);
  });
  const { mean, quantile } = forecast(ours.fitted, values, 14, [count(values.length + 14)]);
  const scale = expected.params.log ? Math.log : Number;
  quantile(0.975).forEach((upper, h) => {
    expect((scale(mean[h]) - expected.mean[h]) / expected.se[h]).toBeCloseTo(0, 2);
    expect((scale(upper) - scale(mean[h])) / 1.959964 / expected.se[h]).toBeCloseTo(1, 3);
  });
});

/** On these series our stepwise search and R's stop at different orders. */
const OTHER_ORDERS = ["LakeHuron", "nottem"];

test.each(Object.keys(r.series))("%s gets R's tests for differencing", (name) => {
  const { period, ...expected } = r.series[name];
  expect(kpss(valuesOf(name))).toBeCloseTo(expected.kpss, 6);
  if (period > 1) expect(seasonalStrength(valuesOf(name), period)).toBeCloseTo(expected.strength, 6);
});

test.each(Object.keys(r.series).filter((name) => !OTHER_ORDERS.includes(name)))(
  "%s gets the orders of R's auto.arima",
  (name) => {
    const { period, order } = r.series[name];
    const { description, candidates } = fit(valuesOf(name), {}, period);
    expect(description.match(/\d+/g).map(Number)).toEqual(order);
    expect(candidates[0]).toMatchObject({ model: description, outcome: "chosen" });
  },
);

test.each(OTHER_ORDERS)("%s gets R's differences, and a lower AICc than R's orders", (name) => {
  const { period, order } = r.series[name];
  const [p, d, q, P = 0, D = 0, Q = 0] = order;
  const ours = fit(valuesOf(name), {}, period);
  const theirs = fit(valuesOf(name), { p, d, q, P, D, Q }, period);
  expect(ours.fitted.differences).toEqual(theirs.fitted.differences);
  expect(ours.candidates[0].AICc).toBeLessThan(theirs.candidates[0].AICc);
});

test("a given order is kept while the others are searched", () => {
  const { candidates } = fit(valuesOf("lh"), { q: 2 });
  expect(candidates.length).toBeGreaterThan(2);
  for (const { model } of candidates) expect(model).toMatch(/^ARIMA\(\d,0,2\)/);
});

test("in-sample values are the projector's one-step forecasts", () => {
  const values = valuesOf("USAccDeaths");
  const { fitted, inSample } = fit(values, {}, 12);
  for (const t of [13, 30, 71])
    expect(forecast(fitted, values.slice(0, t), 1).mean[0]).toBeCloseTo(inSample[t], 6);
});

test.each([
  ["constant", () => 7.1],
  ["zero", () => 0],
  ["straight", (t) => 3 + 0.1 * t],
  ["repeating", (t) => [1, 5, 2, 9][t % 4]],
])("a %s series is continued", (_, at) => {
  const values = count(40).map(at);
  const { fitted, notes } = fit(values, {}, 4);
  expect([...forecast(fitted, values, 5).mean]).toEqual(near(8, count(45).map(at).slice(40)));
  expect(notes.join()).toContain("fitted exactly");
});

test("what cannot be fitted as asked is explained", () => {
  const lh = valuesOf("lh");
  expect(() => fit([1, 2, 4], { p: 3 })).toThrow(/needs at least 5 values/);
  expect(() => fit(lh, { D: 1 })).toThrow(/Give a period/);
  expect(fit(lh, {}, 24).notes.join()).toContain("without it");
  expect(fit([0, ...lh], { log: true }).notes.join()).toContain("no logarithm");
  const twins = ["a", "b"].map((name) => ({ name, values: count(48).map(Math.sin) }));
  expect(fit(lh, {}, 1, twins).notes.join()).toContain('"b" was left out');
  const { fitted } = fit(lh);
  expect(() => forecast({ ...fitted, ar: [1.5] }, lh, 1)).toThrow(/damaged/);
  expect(() => forecast({ ...fitted, ma: null }, lh, 1)).toThrow(/damaged/);
});

test("any series of two values or more gets finite, ordered intervals", () => {
  const shape = [
    fc.integer({ min: 2, max: 50 }),
    fc.constantFrom(1, 2, 4, 12),
    fc.integer({ min: -9, max: 12 }),
  ];
  fc.assert(
    fc.property(shape[0], shape[1], shape[2], fc.nat(), (length, period, power, seed) => {
      const random = new Random(seed, "series");
      const values = count(length).map((t) => (Math.round(random.normal()) + t ** (seed % 4)) * 10 ** power);
      const { quantile } = forecast(fit(values, {}, period).fitted, values, 6);
      const upper = quantile(0.9);
      return quantile(0.1).every((lower, h) => Number.isFinite(lower) && lower <= upper[h]);
    }),
    { seed: 1, numRuns: 40 },
  );
});
