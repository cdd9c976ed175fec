import { describe, expect, test } from "vitest";
import { linear } from "../../models/linear/kinds";
import { boosting } from "../../models/ensembles/boosting";
import { fitDirectly } from "../../models/testing/fit-directly";
import { project } from "../../runtime/forecast/projectors";
import inference from "./fixtures/inference.json";
import lm from "./fixtures/lm.json";
import { arx, ary, regression, sary } from "./kinds";

const y = Float64Array.from(lm.y);
const x = Float64Array.from(lm.x);
const fitRegression = async (model, params, features, target) =>
  (await fitDirectly({ linear, boosting }[model], [...features, target], { params })).model;

async function run(kind, params, values = y) {
  const regressors = [{ name: "kms", values: x.subarray(0, values.length) }];
  const training = { values, regressors, periods: [12], horizon: 3, seed: 1, fitRegression };
  const fit = await kind.fit(kind.schema.parse(params), training);
  return {
    ...fit,
    ...project(JSON.parse(JSON.stringify(fit.fitted)), { values, offset: 0, regressors: [x] }, 3),
  };
}

const expectNear = (ours, theirs) =>
  expect(Array.from(ours, (value: number, at) => value / theirs[at])).toEqual(
    theirs.map(() => expect.closeTo(1, 6)),
  );

describe("lagged regressions", () => {
  test.each([
    ["plain", ary, {}],
    ["range", ary, { p: 2, firstLag: 2, lags: [7], trend: "none" }],
    ["seasonal", sary, { p: 1, seasonalLags: 2, trend: "linear", transform: "log" }],
    ["waves", ary, { p: 1, trend: "quadratic", fourier: 1 }],
    ["outside", arx, { p: 1 }],
    ["quadratic", ary, { p: 2, form: "quadratic", cross: true }],
    ["symbolic", ary, { p: 1, form: "symbolic" }],
    ["backward", sary, { p: 6, selection: "backward" }],
    ["forward", sary, { p: 6, selection: "forward", criterion: "bic" }],
    ["direct", sary, { p: 2, strategy: "direct" }],
  ])("match R's lm: %s", async (name, kind, params) => {
    const [{ mean, coefficients }, theirs] = [await run(kind, params), lm.cases[name]];
    expectNear(mean, theirs.mean);
    if (!theirs.estimates) return;
    expectNear(
      coefficients.map(({ estimate }) => estimate),
      theirs.estimates,
    );
    expectNear(
      coefficients.map(({ stdError }) => stdError),
      theirs.errors,
    );
  });

  test("give p-values and VIF, and select by adjusted R², as NumPy and SciPy do", async () => {
    const { coefficients } = await run(sary, { p: 6 });
    expectNear(
      coefficients.map(({ p }) => p),
      inference.p,
    );
    expectNear(
      coefficients.slice(1).map(({ vif }) => vif),
      inference.vif,
    );
    expect(coefficients[0].vif).toBeNull();
    const { candidates } = await run(sary, { p: 6, selection: "forward", criterion: "adjustedR2" });
    expect(candidates.slice(1).map(({ term }) => term)).toEqual(
      inference.forward.map((lag) => `y(t−${lag})`),
    );
    expect(candidates.at(-1).adjustedR2).toBeCloseTo(inference.adjustedR2, 9);
  });

  test("leave residuals for the intervals when they select among many terms", async () => {
    const { coefficients } = await run(ary, { p: 8, selection: "forward" }, y.subarray(0, 14));
    expect(coefficients.length).toBeLessThanOrEqual(14 - 8 - 2);
  });

  test("widen their intervals by the ψ weights", async () => {
    const { mean, quantile } = await run(ary, {});
    const [, a, b] = lm.cases.plain.estimates;
    const first = 1.959964 * lm.cases.plain.sigma[0] * Math.sqrt(1 + 4 / 69);
    expectNear(
      quantile(0.975).map((value, step) => value - mean[step]),
      [first, first * Math.hypot(1, a), first * Math.hypot(1, a, a * a + b)],
    );
  });

  test("keep trends and waves in phase on a history that starts later", async () => {
    const { fitted, mean } = await run(ary, { trend: "linear", fourier: 2, backcast: true });
    expect(project(fitted, { values: y.subarray(17), offset: 17, regressors: [] }, 3).mean).toEqual(mean);
    expect(() => project(fitted, { values: y.subarray(70), offset: 70, regressors: [] }, 3)).toThrow(
      "at least 3",
    );
  });

  test("give the first value a forecast by back-casting", async () => {
    expect((await run(ary, { p: 1 })).inSample[0]).toBeNaN();
    const { inSample, coefficients } = await run(ary, { p: 1, backcast: true });
    expect(inSample).toHaveLength(72);
    expect(inSample[0]).toBeCloseTo(
      coefficients[0].estimate + (coefficients[1].estimate * (2 * y[0] + y[1])) / 3,
    );
  });

  test("fall back or explain on awkward series", async () => {
    for (const kind of [sary, regression])
      expectNear(
        (
          await run(
            kind,
            {},
            y.map(() => 5),
          )
        ).quantile(0.9),
        [5, 5, 5],
      );
    expect((await run(ary, { transform: "log" }, y.with(3, 0))).notes[0]).toMatch("without a transform");
    expect((await run(sary, {}, y.subarray(0, 14))).notes[0]).toMatch("season of 12");
    await expect(run(ary, {}, y.subarray(0, 5))).rejects.toThrow("at least 9 values");
  });

  test("take any regression model", async () => {
    const params = { model: "linear", p: 1, seasonalLags: 0, changes: false };
    expectNear((await run(regression, params)).mean, lm.cases.outside.mean);
    const { mean, quantile } = await run(regression, { strategy: "direct" });
    expect(quantile(0.975).every((value, step) => value > mean[step] + 50)).toBe(true);
  });
});
