import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bfgs, nelderMead } from "../../numeric/minimize";
import { Random } from "../../numeric/random";
import { project } from "../../runtime/forecast/projectors";
import { decompose } from "../decompose";
import { mean, movingAverage, trend } from "../simple/averages";
import { ets } from "./ets";
import r from "./fixtures/r.json";
import { SmoothingLoss } from "./loss";
import { theta } from "./theta";

const wool = r.series.woolyrnq.values;
const fit = (kind, params, values, periods = []) =>
  kind.fit(kind.schema.parse(params), { values: Float64Array.from(values), periods });
const ahead = (fitted, values, horizon, offset = 0) =>
  project(
    JSON.parse(JSON.stringify(fitted)),
    { values: Float64Array.from(values), offset, regressors: [] },
    horizon,
  );

function expectNear(actual, expected, tolerance) {
  expect(actual.length).toBe(expected.length);
  const gaps = [...expected].map((value, at) => Math.abs(actual[at] - value) / (Math.abs(value) + 1));
  expect(Math.max(...gaps)).toBeLessThan(tolerance);
}

function formOf(name) {
  const words = { N: "none", A: "additive", Ad: "damped", M: "multiplicative" };
  const [error, trend, season] = name
    .slice(4, -1)
    .split(",")
    .map((letter) => words[letter]);
  return { error, trend, season };
}

describe("against R", () => {
  test.each(r.fixed)("$form at fixed parameters", async (known) => {
    const { alpha, beta, gamma, phi, l, b } = known.parameters;
    const states = { initialLevel: l, initialTrend: b, initialSeason: known.season };
    const { fitted, inSample } = await fit(
      ets,
      { ...formOf(known.form), alpha, beta, gamma, phi, ...states },
      wool,
    );
    expectNear(inSample.slice(-4), known.fitted, 1e-9);
    // R estimated the parameters, and so divides by fewer degrees of freedom.
    const sigma =
      fitted.sigma * Math.sqrt(wool.length / (wool.length - Object.keys(known.parameters).length));
    const forecast = ahead({ ...fitted, sigma }, wool, 10);
    expectNear(forecast.mean, known.path, 1e-9);
    // R keeps terms of higher order under a multiplicative season, and without a trend applies γ a step out of phase.
    const tolerance = fitted.multiplies ? 5e-3 : known.form === "ETS(A,N,A)" ? 1e-5 : 1e-9;
    expectNear(forecast.mean, known.mean, tolerance);
    expectNear(forecast.quantile(0.95), known.upper, tolerance);
  });

  test("HoltWinters, whose weights are β/α and γ/(1 − α)", async () => {
    const weights = { alpha: 0.4, beta: 0.04, gamma: 0.18 };
    const states = { initialLevel: 6600, initialTrend: 5, initialSeason: [300, 100, -500, 100] };
    const { fitted } = await fit(ets, { ...formOf("ETS(A,A,A)"), ...weights, ...states }, wool.slice(4));
    expectNear(ahead(fitted, wool.slice(4), 6).mean, r.winters, 1e-9);
  });

  test.each(Object.entries(r.series))("the likelihood and Theta on %s", async (_, known) => {
    const { candidates } = await fit(ets, {}, known.values, [known.period]);
    expect(candidates.find(({ model }) => model === known.form)["log likelihood"]).toBeGreaterThan(
      known.logLikelihood - 0.01,
    );
    expect(candidates[0].AICc).toBeLessThan(known.aicc + 0.02);
    const { fitted } = await fit(theta, {}, known.values, [known.period]);
    expectNear(ahead(fitted, known.values, 8).mean, known.theta.mean, 1e-3);
  });

  test.each([
    ["mean", mean, 6],
    ["trend", trend, 8],
  ])("%s", async (name, kind, count) => {
    const values = wool.slice(0, count);
    const forecast = ahead((await fit(kind, {}, values)).fitted, values, 3);
    expectNear(forecast.mean, r[name].mean, 1e-9);
    expectNear(forecast.quantile(0.95), r[name].upper, 1e-9);
  });

  test.each([
    [[12], r.series.AirPassengers.values, r.airParts],
    [[24, 168], r.hours, r.hourParts],
  ])("the decomposition with periods %j", (periods, values, known) => {
    const { trend, seasons, remainder } = decompose(Float64Array.from(values), periods);
    expectNear(
      [trend, ...seasons, remainder].flatMap((part) => [...part.filter((_, at) => at % 13 === 0)]),
      known.flat(),
      1e-7,
    );
  });
});

test("both minimisers find the floor of Rosenbrock's valley, and Nelder-Mead keeps its bounds", () => {
  const valley = ([x, y]) => (1 - x) ** 2 + 100 * (y - x * x) ** 2;
  expectNear(bfgs(valley, [-1.2, 1]).x, [1, 1], 1e-4);
  expectNear(nelderMead(valley, [-1.2, 1]).x, [1, 1], 1e-4);
  expectNear(nelderMead(valley, [-1.2, 1], { upper: [0.5, 2] }).x, [0.5, 0.25], 1e-4);
});

test.each([
  [false, false, 1],
  [false, true, 1],
  [true, true, 1],
  [false, false, 6],
  [true, false, 6],
])(
  "the gradient matches differences (multiplies %s, relative %s, %i steps)",
  (multiplies, relative, steps) => {
    const loss = new SmoothingLoss(
      Float64Array.from(wool, (value) => value / 1000),
      4,
      multiplies,
      relative,
      steps,
      0,
    );
    const at = Float64Array.of(0.4, 0.1, 0.2, 0.9, 6, 0.1, 1.1, 0.9, 1.05, 0.95);
    const moved = (i, by) => loss.value(at.with(i, at[i] + by));
    const gradient = at.slice();
    loss.value(at);
    loss.gradient(at, gradient);
    expectNear(
      gradient,
      at.map((_, i) => (moved(i, 1e-6) - moved(i, -1e-6)) / 2e-6),
      1e-6,
    );
  },
);

test("fitting on several steps lowers the error that far ahead", async () => {
  const errorOf = async (steps) => {
    const { fitted } = await fit(ets, { ...formOf("ETS(A,A,N)"), steps }, wool);
    const errors = wool
      .slice(1, -8)
      .flatMap((_, at) =>
        [...ahead(fitted, wool.slice(0, at + 1), 8).mean].map((value, step) => value - wool[at + 1 + step]),
      );
    return Math.hypot(...errors);
  };
  expect(await errorOf(8)).toBeLessThan(await errorOf(1));
});

test("back-casting finds the start of a line with a season", async () => {
  const values = Array.from({ length: 42 }, (_, time) => 10 + 2 * time + [3, -1, -4, 2][time % 4]);
  const { inSample } = await fit(ets, { ...formOf("ETS(A,A,A)"), alpha: 0.3, backcast: true }, values, [4]);
  expectNear(inSample, values, 1e-6);
});

test("a moving average feeds on its own forecasts, in both directions", async () => {
  const values = [2, 4, 8, 4];
  const { fitted, inSample } = await fit(movingAverage, { window: 2, backcast: true }, values);
  expect([...inSample]).toEqual([2.75, 2.5, 3, 6]);
  const forecast = ahead(fitted, values, 2);
  expect([...forecast.mean]).toEqual([6, 5]);
  expectNear(
    forecast.quantile(0.975),
    [6 + 1.959964 * 14.5 ** 0.5, 5 + 1.959964 * (14.5 * 1.25) ** 0.5],
    1e-6,
  );
});

test("a weekly season in hours is chosen over the daily one", async () => {
  expect((await fit(ets, {}, r.hours, [24, 168])).description).toContain("[168]");
});

test.each([ets, theta, trend])("$label stays in phase on a newer history that starts later", async (kind) => {
  const { fitted } = await fit(kind, {}, wool.slice(0, 50), [4]);
  const whole = ahead(fitted, wool, 6).mean;
  expectNear(ahead(fitted, wool.slice(45), 6, 45).mean, whole, 1e-12);
  expectNear(ahead(fitted, wool.slice(53), 6, 53).mean, whole, 0.01);
  expect(() => ahead({ kind: fitted.kind }, wool, 1)).toThrow("damaged");
});

test("fallbacks come with a note", async () => {
  const notesOf = async (...args) => (await fit(...args)).notes.join();
  expect(await notesOf(ets, { season: "multiplicative" }, wool.with(5, 0), [4])).toContain("above zero");
  expect(await notesOf(ets, {}, wool.slice(0, 20), [12])).toContain("needs 24 values");
  expect(await notesOf(ets, {}, Array(30).fill(7), [4])).toContain("constant");
  await expect(fit(ets, { period: 4, initialSeason: [1, 2] }, wool)).rejects.toThrow(
    "one number for each step",
  );
});

test("any series gets finite forecasts inside their intervals", async () => {
  const shapes = [
    () => 0,
    () => 5,
    (u) => u - 0.5,
    (u) => 1e9 * u ** 8,
    (u) => Number(u > 0.8),
    (u, t) => 1e-6 * (u + 0.7 ** t),
  ];
  const kinds = [
    [ets, {}],
    [ets, formOf("ETS(M,Ad,M)")],
    [ets, { backcast: true, steps: 3 }],
    [theta, {}],
    [trend, {}],
    [mean, {}],
    [movingAverage, {}],
  ];
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...kinds),
      fc.constantFrom(...shapes),
      fc.integer({ min: 1, max: 20 }),
      async ([kind, params], shape, length) => {
        const random = new Random(length);
        const values = Array.from({ length }, (_, time) => shape(random.uniform(), time));
        const forecast = ahead((await fit(kind, params, values, [4])).fitted, values, 9);
        forecast
          .quantile(0.9)
          .forEach((upper, step) => expect(upper - forecast.mean[step]).toBeGreaterThanOrEqual(0));
        expect(decompose(Float64Array.from(values), [4]).remainder.every(Number.isFinite)).toBe(true);
      },
    ),
    { seed: 1, numRuns: 150 },
  );
});
