import { expect, test } from "vitest";
import { Random } from "../../numeric/random";
import { range } from "../../numeric/vectors";
import { fitRows } from "../testing/fit-rows";
import { mixedRows, penguins } from "../testing/tables";
import { validationSchema } from "../validation/schema";
import { mend } from "./mend";

const RUNS = 60;
const forest = { model: "forest", params: { trees: 20 } };

function draw(count, rowOf) {
  const random = new Random(11);
  return range(count).map((at) => rowOf({ a: random.normal(), b: random.normal() }, random, at));
}

/** A report, and a function that gives the one after its remedy. */
async function judged(rows, fields) {
  const cell = { target: "y", params: {}, importance: false, ...fields };
  const { report } = await fitRows(rows, cell);
  const setup = { ...cell, ...report, validation: validationSchema.parse(cell.validation ?? {}) };
  return { ...report, mended: () => judged(rows, { ...cell, ...mend(report.verdict.remedy, setup) }) };
}

test("penguins are useful, with intervals around the scores", async () => {
  const report = await judged(penguins, { target: "Species", model: "logistic" });
  expect(report.verdict).toEqual({ kind: "useful", text: expect.stringContaining("beats the baseline") });
  expect(report.beatsBaseline).toEqual(Object.keys(report.metrics));
  for (const [name, [low, high]] of Object.entries(report.scoreIntervals))
    expect(low <= report.metrics[name] && report.metrics[name] <= high, name).toBe(true);
});

test("a sum is suspect until its parts are left out", async () => {
  const rows = draw(200, ({ a, b }, random) => ({ a, b, hint: a + random.normal(), y: a + b }));
  const report = await judged(rows, { model: "linear" });
  expect(report.verdict).toMatchObject({ kind: "suspect", cause: "leak" });
  expect(report.warnings).toEqual([report.verdict.text]);
  expect(await report.mended()).toMatchObject({ features: ["hint"], warnings: [] });
});

test("a leak into one of several targets is found", async () => {
  const rows = draw(200, ({ a, b }, random) => ({ a, b, z: a + random.normal(), y: a * b }));
  const { verdict } = await judged(rows, { model: "net", target: ["z", "y"], params: { epochs: 1 } });
  expect(verdict).toMatchObject({ kind: "suspect", text: expect.stringContaining('"a" × "b" gives "y"') });
  // Nothing would be left to predict from.
  expect(verdict.remedy).toBeUndefined();
});

test.each([{}, { kind: "kfold", folds: 3 }])("copied rows are suspect: %j", async (validation) => {
  const rows = draw(200, (row, random) => ({ ...row, y: random.normal() }));
  const { verdict } = await judged([...rows, ...rows, ...rows], { ...forest, validation });
  expect(verdict).toMatchObject({ kind: "suspect", cause: "copies", remedy: { kind: "dropCopies" } });
});

test("copies are found in a large table", async () => {
  const rows = draw(11_000, ({ a, b }) => ({ a, y: a + b }));
  expect((await judged([...rows, ...rows], { model: "linear" })).verdict.cause).toBe("copies");
});

test.each([{}, { kind: "kfold", folds: 3 }])(
  "noise is useful at most once in twenty: %j",
  async (validation) => {
    const random = new Random(2);
    const targets = [
      ["linear", () => Math.exp(random.normal())],
      ["logistic", () => random.below(2)],
      ["logistic", (at) => Number(at % 30 === 0)],
    ];
    for (const [model, yOf] of targets) {
      const kinds = [];
      for (const seed of range(RUNS)) {
        const rows = range(40 + 3 * seed).map((at) => ({
          a: random.normal(),
          b: random.normal(),
          y: yOf(at),
        }));
        kinds.push((await judged(rows, { model, validation, seed })).verdict.kind);
      }
      expect(kinds.filter((kind) => kind !== "unclear").length, model).toBeLessThanOrEqual(RUNS / 20);
    }
  },
);

test("rows that repeat because their columns have few values are no copies", async () => {
  const rows = draw(600, ({ a, b }, random) => ({ a: Math.round(a), b: b > 0, y: a + random.normal() > 0 }));
  expect((await judged(rows, forest)).verdict).toEqual({ kind: "useful", text: expect.any(String) });
});

test.each([[undefined], [["a", "b"]]])(
  "customers on both sides are suspect until kept together: %j",
  async (features) => {
    const customers = draw(100, (row, random, at) => ({ ...row, customerId: `c${at}`, y: random.below(2) }));
    const visits = draw(600, (_, random, at) => ({
      ...customers[at % 100],
      b: customers[at % 100].b + random.normal() / 100,
    }));
    const report = await judged(visits, { ...forest, features });
    expect(report.verdict).toMatchObject({
      kind: "suspect",
      cause: "groups",
      remedy: { column: "customerId" },
    });
    expect((await report.mended()).verdict.kind).toBe("unclear");
  },
);

test.each([{}, { kind: "kfold", folds: 3 }])(
  "rows in time order call for validation by time: %j",
  async (validation) => {
    let level = 0;
    const rows = draw(400, ({ a, b }, _, at) => ({ day: 1000 + at, a, y: (level += b) + a }));
    const report = await judged(rows, { ...forest, validation, importance: undefined });
    expect(report.verdict).toMatchObject({ cause: "time", remedy: { kind: "byTime", column: "day" } });
    const later = await report.mended();
    expect(later.verdict.cause).not.toBe("time");
    expect(later.metrics.rmse).toBeGreaterThan(2 * report.metrics.rmse);
  },
);

test("a time on which nothing depends is not mentioned", async () => {
  const rows = draw(400, ({ a, b }, _, at) => ({ day: 1000 + at, a, y: a + b }));
  expect((await judged(rows, { model: "linear" })).verdict).toEqual({
    kind: "useful",
    text: expect.any(String),
  });
});

test.each(["boosting", "logistic"])(
  "a rare class that %s never predicts is found once classes are weighed",
  async (model) => {
    const rows = draw(3000, (row, random) => ({
      ...row,
      y: row.a + 1.5 * random.normal() > 3.2 ? "spam" : "ham",
    }));
    const report = await judged(rows, { model });
    expect(report.verdict).toMatchObject({
      kind: "unclear",
      cause: "rareClass",
      text: expect.stringContaining('"spam"'),
    });
    const weighed = await report.mended();
    expect(weighed.classes[1].recall).toBeGreaterThan(0.4);
    expect(weighed.verdict.kind).toBe("useful");
  },
);

test("a model that learns noise by heart overfits", async () => {
  const random = new Random(1);
  const noise = () => Object.fromEntries(range(110).map((at) => [`n${at}`, random.normal()]));
  const { verdict } = await judged(
    draw(160, ({ a, b }) => ({ a, ...noise(), y: a + b })),
    { model: "linear" },
  );
  expect(verdict).toMatchObject({ kind: "unclear", cause: "overfitting", remedy: { kind: "blend" } });
});

test("a straight line through a trend does not overfit, though the latest rows have a low R²", async () => {
  const rows = draw(600, ({ a, b }, _, day) => ({ day, a, y: day / 20 + 3 * b }));
  const { verdict, metrics } = await judged(rows, { model: "linear", validation: { time: "day" } });
  expect(metrics.r2).toBeLessThan(0.35);
  expect(verdict).toEqual({ kind: "useful", text: expect.not.stringContaining("overfits") });
});

test.each([
  ["fewRows", {}],
  ["notHeldOut", { kind: "none" }],
])("%s is unclear until it is cross-validated", async (cause, validation) => {
  const report = await judged(mixedRows(25), { target: "amount", model: "linear", validation });
  expect(report.verdict).toMatchObject({ kind: "unclear", cause });
  expect((await report.mended()).verdict.kind).toBe("useful");
});
