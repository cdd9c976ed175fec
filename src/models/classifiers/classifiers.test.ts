import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { trainOn } from "../../notebook/testing/notebooks";
import { Random } from "../../numeric/random";
import { loadModel } from "../../runtime";
import python from "./fixtures/python.json";
import r from "./fixtures/r.json";
import weighted from "./fixtures/weighted.json";

const [head, ...lines] = readFileSync(new URL("fixtures/rows.csv", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => line.split(","));
const rows = lines.map((line) =>
  Object.fromEntries(line.map((text, at) => [head[at], isNaN(text) ? text : Number(text)])),
);
const features = ["age", "income", "noise", "region", "dose"];

const fit = (cell, data = rows) =>
  trainOn(data, { model: "logistic", target: "bought", features, validation: { kind: "none" }, ...cell });
const field = (list, name) => list.map((row) => row[name]);
const posteriors = (model, data) =>
  loadModel(model)
    .predict(data)
    .flatMap(({ probabilities }) => Object.values(probabilities));

function expectNear(actual, expected, relative = 1e-8) {
  expect(actual).toHaveLength(expected.length);
  expected.forEach((value, at) => expect(Math.abs(actual[at] / value - 1)).toBeLessThan(relative));
}
const expectFields = (actual, expected, relative) =>
  expectNear(
    Object.keys(expected).map((key) => actual[key]),
    Object.values(expected),
    relative,
  );

describe("class weights", () => {
  test.each([
    ["bought", { yes: 4 }],
    ["plan", "balanced"],
  ])("give logistic regression on %s the probabilities of scikit-learn's", async (target, classWeights) => {
    const { model, report } = await fit({ target, params: { classWeights } });
    expectNear(posteriors(model, rows.slice(0, 10)), weighted[target].flat(), 1e-6);
    expect(field(report.coefficients, "stdError").filter(Boolean)).toEqual([]);
  });

  test.each(["observed", "equal"])("give LDA with %s priors equal ones, when balanced", async (priors) => {
    const { model } = await fit({
      model: "lda",
      target: "plan",
      params: { priors, classWeights: "balanced" },
    });
    expectNear(posteriors(model, rows.slice(0, 30)), r.lda.equal.flat(), 1e-6);
  });

  test.each([
    ["lda", {}],
    ["id3", { maxDepth: 1 }],
    ["c45", { maxDepth: 1 }],
    ["auto", { effort: 0.01 }],
  ])("make %s predict a heavy class more often", async (model, params) => {
    async function flagged(classWeights) {
      const { counts } = (await fit({ model, params: { ...params, classWeights } })).report.confusion;
      return counts[0][1] + counts[1][1];
    }
    expect(await flagged({ yes: 8 })).toBeGreaterThan((await flagged(undefined)) + 30);
    await expect(flagged({ maybe: 2 })).rejects.toThrow('name "maybe"');
  });
});

describe("logistic", () => {
  test("matches R's glm, and drops a collinear column by name", async () => {
    const wider = rows.map((row) => ({ ...row, months: row.age * 12 + 6 }));
    const { coefficients, statistics, notes } = (await fit({ features: [...features, "months"] }, wider))
      .report;
    expect(field(coefficients, "term")).toEqual([
      "(Intercept)",
      "age",
      "income",
      "noise",
      "region=north",
      "region=west",
      "dose",
    ]);
    ["estimate", "stdError", "z", "p"].forEach((name, at) =>
      expectNear(field(coefficients, name), field(r.coefficients, at)),
    );
    expectNear(field(coefficients, "lower"), r.lower);
    expectNear(field(coefficients.slice(1), "vif"), r.vif);
    expectFields(statistics, r.statistics);
    expect(notes).toEqual([expect.stringContaining('Dropped "months"')]);
  });

  test("matches statsmodels' MNLogit", async () => {
    const { coefficients, statistics } = (await fit({ target: "plan" })).report;
    expectNear(field(coefficients, "estimate"), python.estimates);
    expectNear(field(coefficients, "stdError"), python.stdErrors);
    // statsmodels finds the null model by a search, and less exactly.
    expectFields(statistics, python.statistics, 1e-6);
  });

  test.each(["bought", "plan"])("with a penalty, predicts %s as scikit-learn does", async (target) => {
    const { model } = await fit({ target, params: { penalty: 5 } });
    expectNear(posteriors(model, rows.slice(0, 10)), python.ridge[target].flat(), 1e-6);
  });

  test("reports complete separation, and still predicts", async () => {
    const split = rows.map((row) => ({ ...row, bought: row.age > 44 }));
    const { report } = await fit({ validation: { kind: "kfold", folds: 3 } }, split);
    expect(report.separation.kind).toBe("complete");
    expect(report.metrics.accuracy).toBeGreaterThan(0.95);
    expect(report.metrics.logLoss).toBeLessThan(0.15);
  });

  test("names the level behind a partial separation, and leaves the other terms as they were", async () => {
    const south = rows.slice(0, 3).map((row) => ({ ...row, region: "south", bought: "yes" }));
    const { separation, coefficients } = (await fit({}, [...rows, ...south])).report;
    expect(separation).toMatchObject({ kind: "partial", terms: ["region=south"] });
    expect(coefficients.find(({ term }) => term === "region=south").stdError).toBeNull();
    expectNear([coefficients[1].estimate, coefficients[1].stdError], r.coefficients[1].slice(0, 2), 0.05);
  });

  test("with hundreds of coefficients, reaches the known maximum: each level's own shares", async () => {
    const random = new Random(1);
    const cells = Array.from({ length: 45 * 11 }, (_, at) => ({
      region: `r${at % 45}`,
      plan: `p${Math.floor(at / 45)}`,
    }));
    const data = cells.flatMap((cell) => Array(1 + random.below(3)).fill(cell));
    const { model, report } = await fit({ target: "plan", features: ["region"] }, data);
    const own = data.filter(({ region }) => region === "r7");
    const { probabilities } = loadModel(model).predict(own)[0];
    expect(report.coefficients).toHaveLength(450);
    expectNear([probabilities.p3], [own.filter(({ plan }) => plan === "p3").length / own.length], 1e-6);
  });
});

describe("LDA", () => {
  const lda = (cell, data) => fit({ model: "lda", target: "plan", ...cell }, data);

  test("matches MASS", async () => {
    const { model, report } = await lda();
    expect(field(loadModel(model).predict(rows), "prediction")).toEqual(r.lda.classes);
    expectNear(posteriors(model, rows.slice(0, 30)), r.lda.posterior.flat());
    expectNear(field(report.means, "mean"), r.lda.means.flat());
    expectNear(report.projection.shares, r.lda.shares);
    for (const at of [0, 1]) {
      const weights = field(report.discriminants, `LD${at + 1}`);
      const sign = Math.sign(weights[0] * r.lda.scaling[0][at]);
      expectNear(
        weights,
        r.lda.scaling.map((row) => sign * row[at]),
      );
    }
    const equal = await lda({ params: { priors: "equal" } });
    expectNear(posteriors(equal.model, rows.slice(0, 30)), r.lda.equal.flat());
  });

  test("uses and names a feature that is constant within classes", async () => {
    const { report } = await lda(
      {},
      rows.map((row) => ({ ...row, noise: row.plan.length })),
    );
    expect(report.metrics.accuracy).toBe(1);
    expect(report.notes.join()).toContain('Within each class, "noise"');
  });
});

test.each(["logistic", "lda"])("%s never predicts a class that only held-out rows have", async (model) => {
  const data = rows.map((row, at) => ({
    ...row,
    split: at < 20 ? "test" : "train",
    plan: at < 2 ? "added" : row.plan,
  }));
  const { report } = await fit({ model, target: "plan", validation: { kind: "column" } }, data);
  expect(report.classes[0]).toMatchObject({ class: "added", rows: 2, precision: null });
  expect(report.notes.join()).toContain('No training row is of "added"');
});

describe("backward elimination", () => {
  const params = { eliminate: true };

  test("by AIC, takes the path of R's step", async () => {
    const { elimination, features: kept } = (await fit({ params })).report;
    const taken = elimination.filter((step) => step.taken);
    expect(field(taken.slice(1), "removed")).toEqual(r.path.removed);
    expectNear(field(taken, "score"), r.path.aic);
    expect(kept).toEqual(features.filter((name) => !r.path.removed.includes(name)));
  });

  test("by folds, keeps a group together, and so drops a feature that only tells who it is", async () => {
    const random = new Random(2);
    const patients = Array.from({ length: 60 }, (_, patient) => {
      const ill = patient % 2;
      return { patient, height: random.normal(), fever: patient % 10 < 2 ? 1 - ill : ill, bought: ill };
    });
    const visits = patients.flatMap((patient) => Array(6).fill(patient));
    const cell = { model: "tree", params, features: ["height", "fever"] };
    const kept = async (validation, data = visits) =>
      (await fit({ ...cell, validation }, data)).report.features;
    expect(await kept({})).toEqual(["height"]);
    expect(await kept({ group: "patient" })).toEqual(["fever"]);
    const two = visits.map((visit) => ({ ...visit, patient: Number(visit.patient < 30) }));
    await expect(kept({ group: "patient" }, two)).rejects.toThrow("needs two groups");
  });

  test.each(["lda", "id3", "c45"])(
    "by folds, %s keeps what matters and never sees held-out rows",
    async (model) => {
      const data = rows.map((row, at) => ({
        ...row,
        bought: row.age > 44,
        split: at % 4 ? "train" : "test",
      }));
      const altered = data.map((row) =>
        row.split === "test" ? { ...row, bought: row.noise > 0, age: 1 } : row,
      );
      const cell = { model, params, validation: { kind: "column" } };
      const [{ report }, other] = [await fit(cell, data), await fit(cell, altered)];
      expect(report.features).toContain("age");
      expect(report.features.length).toBeLessThan(features.length);
      expect(other.report.elimination).toEqual(report.elimination);
    },
  );
});

test.each(["logistic", "lda"])("with more columns than rows, %s still uses the last ones", async (model) => {
  const random = new Random(1);
  const names = Array.from({ length: 30 }, (_, at) => `x${at}`);
  const data = Array.from({ length: 100 }, (_, row) => ({
    ...Object.fromEntries(names.map((name, at) => [name, random.normal() + (at >= 22 ? 3 * (row % 2) : 0)])),
    bought: row % 2,
    split: row < 20 ? "train" : "test",
  }));
  const { report } = await fit({ model, features: names, validation: { kind: "column" } }, data);
  expect(report.metrics.accuracy).toBeGreaterThan(0.9);
});
