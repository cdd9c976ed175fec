import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { trainOn } from "../../notebook/testing/notebooks";
import { leastSquares } from "../../numeric/least-squares/solve";
import { Random } from "../../numeric/random";
import { loadModel } from "../../runtime";
import { numberColumn } from "../../runtime/column";
import { linear } from "./kinds";

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8");
const [R, SKLEARN] = ["r.json", "sklearn.json"].map((name) => JSON.parse(fixture(name)));
const [head, ...lines] = fixture("rows.csv")
  .trim()
  .split("\n")
  .map((line) => line.split(","));
const rows = lines.map((line) =>
  Object.fromEntries(line.map((text, at) => [head[at], head[at] === "g" ? text : Number(text)])),
);

const fit = (params = {}, cell = {}, data = rows) =>
  trainOn(data, {
    model: "linear",
    target: "y",
    features: ["a", "b", "g"],
    validation: { kind: "none" },
    params,
    ...cell,
  });
const estimates = ({ report }) => report.coefficients.map(({ estimate }) => estimate);

function expectNear(actual, expected, tolerance = 1e-8) {
  const [found, wanted] = [actual.flat(), expected.flat()];
  expect(found).toHaveLength(wanted.length);
  wanted.forEach((value, at) =>
    expect(Math.abs(found[at] - value), `entry ${at}`).toBeLessThanOrEqual(tolerance * Math.abs(value)),
  );
}

describe("least squares", () => {
  test.each([
    ["plain", "linear", {}],
    ["plain", "linear", { method: "cholesky" }],
    ["plain", "linear", { method: "svd" }],
    ["weighted", "linear", { weights: "w", level: 0.9 }],
    ["origin", "linear", { intercept: false }],
    ["logged", "linear", { transform: "log" }],
    ["crossed", "linear", { squares: true, cross: true }],
    ["cubic", "polynomial", { degree: 3 }],
    ["orthogonal", "polynomial", { degree: 3, orthogonal: true }],
  ])("matches R's %s fit as %s with %j", async (name, model, params) => {
    const { report, model: file } = await fit(params, { model });
    const { coefficients, statistics, predictions } = R[name];
    expectNear(
      report.coefficients.map((c) => [c.estimate, c.stdError, c.t, c.p, c.lower, c.upper]),
      coefficients,
    );
    expectNear(
      Object.keys(statistics).map((key) => report.statistics[key]),
      Object.values(statistics),
    );
    const predicted = loadModel(JSON.stringify(file)).predict(rows.slice(0, 2));
    expectNear(
      predicted.map(({ prediction, interval }) => [prediction, interval.lower, interval.upper]),
      predictions,
    );
  });

  test("names its terms, and gives R's VIF, correlations and quantiles", async () => {
    const { coefficients, diagnostics } = (await fit()).report;
    expect(coefficients.map(({ term }) => term)).toEqual(["(Intercept)", "a", "b", "g=north", "g=south"]);
    expectNear(
      coefficients.slice(1).map(({ vif }) => vif),
      R.vif,
    );
    expectNear(diagnostics.correlation.values, R.correlation);
    expectNear(
      [diagnostics.quantiles.normal.slice(0, 3), diagnostics.quantiles.observed.slice(0, 3)],
      [R.quantiles.x, R.quantiles.y],
    );
  });

  test.each([
    ["forward", "aic"],
    ["backward", "bic"],
    ["stepwise", "bic"],
  ])("selects %s by %s as R's step does", async (selection, criterion) => {
    const path = (await fit({ selection, criterion }, { features: ["a", "b", "g", "mix", "noise"] })).report
      .selection;
    expect(path.slice(1).map(({ action, term }) => `${action === "add" ? "+" : "-"} ${term}`)).toEqual(
      R[selection].steps,
    );
    expectNear(
      path.slice(1).map((step, at) => step[criterion] - path[at][criterion]),
      R[selection].gains,
    );
  });

  test.each(["qr", "cholesky", "svd"])("names and drops collinear columns with %s", async (method) => {
    const data = rows.map((row) => ({ ...row, sum: row.a + 0.1 * row.b, same: 7.3 }));
    const result = await fit({ method }, { features: ["a", "b", "sum", "same", "g"] }, data);
    expect(estimates(result).slice(3, 5)).toEqual([null, null]);
    expectNear(
      estimates(result).filter(Boolean),
      R.plain.coefficients.map(([estimate]) => estimate),
    );
    expect(result.report.notes).toContain('Dropped "sum": it is collinear with "a" and "b".');
    expect(result.report.notes).toContain('Dropped "same": it is the same in every training row.');
  });

  test("drops a small difference of large columns", async () => {
    const data = rows.map((row) => ({
      y: row.y,
      start: 1e6 * row.a + 0.1,
      end: 1e6 * row.a + 0.1 + row.b,
      b: row.b,
    }));
    expect(estimates(await fit({}, { features: ["start", "end", "b"] }, data)).at(-1)).toBeNull();
  });

  test("leaves out rows with gaps or no weight as if they were not there", async () => {
    const extra = [
      { ...rows[0], a: null },
      { ...rows[1], g: null },
      { ...rows[2], w: 0 },
    ];
    const { report } = await fit({ weights: "w", missing: "drop" }, {}, [...extra, ...rows]);
    expectNear([report.statistics.aic], [R.weighted.statistics.aic]);
  });

  test("fits more terms than rows without inventing errors", async () => {
    const { report, model } = await fit({ cross: true }, {}, rows.slice(0, 4));
    expect(report.statistics).toMatchObject({ dfResidual: 0, adjustedR2: null, aic: null });
    expect(report.notes.join()).toContain("4 rows cannot determine more");
    expect(loadModel(JSON.stringify(model)).predict([rows[0]])).toEqual([
      { prediction: expect.closeTo(rows[0].y, 8) },
    ]);
  });

  test("says what is wrong with weights, a transform or huge values", async () => {
    await expect(fit({ weights: "noise" })).rejects.toThrow('"noise" are negative');
    await expect(fit({ weights: "g" })).rejects.toThrow('"g" are text');
    await expect(fit({ transform: "log" }, { target: "noise" })).rejects.toThrow(
      "log(noise) needs values above 0",
    );
    await expect(
      fit(
        { squares: true },
        {},
        rows.map((row) => ({ ...row, a: row.a * 1e100 })),
      ),
    ).rejects.toThrow("too large");
  });

  test("refuses a damaged file", async () => {
    const { model } = await fit({ orthogonal: true }, { model: "polynomial" });
    const { interval } = model.predictor;
    for (const damage of [
      { weights: [[1]] },
      { terms: [[99]] },
      { bases: [{}] },
      { transform: "tan" },
      { interval: null },
      { interval: { ...interval, factor: [[1]] } },
    ])
      expect(() => loadModel({ ...model, predictor: { ...model.predictor, ...damage } })).toThrow("damaged");
  });

  test("keeps the fit to the rows read so far when it is stopped", async () => {
    const x = Float64Array.from({ length: 10_000 }, (_, at) => at);
    const { report } = await linear.fit(linear.schema.parse({}), {
      plan: { features: [{ name: "x", encoding: "number" }] },
      target: { name: "y", values: x.map((value) => 3 * value + 2) },
      split: { train: Int32Array.from(x) },
      scored: new Int32Array(),
      read: () => new Promise((resolve) => setTimeout(resolve, 60, numberColumn("x", x))),
      monitor: { report() {}, yieldControl: async () => "stop" },
    });
    expect(report.notes.join()).toContain("first 2,048 training rows");
    expectNear(estimates({ report }), [2, 3]);
  });

  test("leaves a weighted residual orthogonal to every column, by any method", () => {
    const sizes = [fc.integer({ min: 1, max: 300 }), fc.integer({ min: 1, max: 8 })];
    const property = fc.property(
      fc.nat(),
      ...sizes,
      fc.constantFrom("qr", "cholesky", "svd"),
      (seed, n, p, method) => {
        const random = new Random(seed, "least squares");
        const draw = () => Array.from({ length: n }, () => random.uniform() + 0.1);
        const [columns, y, weights] = [Array.from({ length: p }, draw), draw(), draw()];
        const { coefficients, dropped } = leastSquares(columns, y, { weights, method });
        expect(dropped).toHaveLength(Math.max(0, p - n));
        const residual = y.map((value, row) =>
          columns.reduce((rest, x, j) => rest - coefficients[j] * x[row], value),
        );
        for (const x of columns)
          expect(residual.reduce((sum, r, row) => sum + weights[row] * r * x[row], 0)).toBeCloseTo(0, 8);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 60 });
  });
});

describe("ridge and lasso", () => {
  const features = ["a", "b", "mix", "noise"];
  test.each(SKLEARN)(
    "$model matches scikit-learn with $params",
    async ({ model, params, estimates: expected }) => {
      expectNear(estimates(await fit(params, { model, features })), expected, 1e-7);
    },
  );

  test.each(["ridge", "lasso"])("%s chooses a penalty, also with more terms than rows", async (model) => {
    const cell = { model, features: [...features, "g"] };
    const chosen = await fit({ cross: true }, cell, rows.slice(0, 15));
    const { alpha, df, r2 } = chosen.report.statistics;
    expect(df).toBeLessThan(15);
    expect(r2).toBeGreaterThan(0.8);
    expect((await fit({ cross: true, alpha }, cell, rows.slice(0, 15))).report.statistics.r2).toBeCloseTo(
      r2,
      4,
    );
  });
});

const NIST = `${process.env.MODELPAD_DATA}/nist`;

test.skipIf(!process.env.MODELPAD_DATA)(
  "gives 12 digits of NIST's certified values (needs MODELPAD_DATA)",
  async () => {
    for (const set of Object.values(JSON.parse(readFileSync(`${NIST}/certified.json`, "utf8")))) {
      const { degree, intercept } = set;
      const cell = degree > 1 ? { model: "polynomial", params: { degree } } : { params: { intercept } };
      const result = await fit(
        {},
        { features: undefined, ...cell },
        readFileSync(`${NIST}/${set.file}`, "utf8"),
      );
      expectNear(estimates(result), set.coefficients.map(Number), 1e-12);
      if (Number(set.residual_sd) > 0)
        expectNear(
          result.report.coefficients.map(({ stdError }) => stdError),
          set.standard_errors.map(Number),
          1e-6,
        );
    }
  },
);

test("a wide ridge's automatic fit is the one that its penalty gives when written out", async () => {
  const random = new Random(4);
  const wide = Array.from({ length: 200 }, () => {
    const shop = random.below(70);
    return { shop: `s${shop}`, x: random.normal(), y: (shop % 5) + random.normal() };
  });
  const fit = async (params) => (await trainOn(wide, { model: "ridge", target: "y", params })).report;
  const automatic = await fit({});
  const written = await fit({ alpha: automatic.statistics.alpha });
  expect(automatic.coefficients.map(({ estimate }) => estimate)).toEqual(
    written.coefficients.map(({ estimate }) => expect.closeTo(estimate, 8)),
  );
});
