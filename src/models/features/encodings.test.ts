import { describe, expect, test } from "vitest";
import { trainOn } from "../../notebook/testing/notebooks";
import { Random } from "../../numeric/random";
import { loadModel } from "../../runtime";
import { partsOf } from "../../runtime/encode";

const HOUR = 3_600_000;
const none = { validation: { kind: "none" }, importance: false };
const predict = (model, row) => loadModel(JSON.stringify(model)).predict([row])[0].prediction;
const rowsOf = (length, make) => {
  const random = new Random(1);
  return Array.from({ length }, (_, row) => make(row, random));
};

describe("dates", () => {
  const timed = (count, hours, end = 19) =>
    rowsOf(count, (row) => {
      const time = new Date(Date.UTC(2022, 0, 1) + row * hours * HOUR);
      const y = 5 * (time.getUTCHours() === 8) + 3 * (time.getUTCDay() === 0) + (row * hours) / 1000;
      return { at: time.toISOString().slice(0, end), y };
    });
  const partsFor = async (rows, model) =>
    partsOf((await trainOn(rows, { model, target: "y", ...none })).model.features).map(({ name }) => name);

  test("a regression finds the hour, the weekday and the trend exactly", async () => {
    const { report, model } = await trainOn(timed(1000, 1), { model: "linear", target: "y", ...none });
    const estimates = Object.fromEntries(report.coefficients.map(({ term, estimate }) => [term, estimate]));
    expect(estimates["hour of at=8"]).toBeCloseTo(5, 8);
    expect(estimates["weekday of at=Sunday"]).toBeCloseTo(3, 8);
    expect(estimates.at * HOUR).toBeCloseTo(0.001, 10);
    // A Sunday, 2,048 hours on.
    expect(predict(model, { at: "2022-03-27 08:00" })).toBeCloseTo(10.048, 6);
  });

  test("a column gets the parts that it spans", async () => {
    expect(await partsFor(timed(40, 1), "tree")).toEqual(["at"]);
    expect(await partsFor(timed(200, 1), "tree")).toEqual(["at", "hour of at"]);
    expect(await partsFor(timed(800, 24, 10), "linear")).toEqual(["at", "weekday of at", "month of at"]);
    expect(await partsFor(timed(200, 168, 10), "linear")).toEqual(["at", "month of at"]);
    const monthly = rowsOf(120, (row) => ({
      at: new Date(Date.UTC(2000, row + 1, 0)).toISOString().slice(0, 10),
      y: row / 7,
    }));
    expect(await partsFor(monthly, "linear")).toEqual(["at", "month of at"]);
  });

  test.each([
    ["linear", 12, 0],
    ["net", 12, 0],
    ["linear", 24, 3],
  ])("a %s of rows every %i hours stays in range between them", async (model, hours, minutesLate) => {
    const rows = rowsOf(150, (row, random) => ({
      at: new Date(Date.UTC(2022, 0, 1, row * hours, random.uniform() * minutesLate)).toISOString(),
      y: 10 + random.normal(),
    }));
    const params = model === "net" ? { epochs: 5 } : {};
    const trained = await trainOn(rows, { model, params, target: "y", ...none });
    expect(Math.abs(predict(trained.model, { at: "2022-02-01 18:00" }) - 10)).toBeLessThan(2);
  });

  test("typed-in weights keep a date as one input", async () => {
    const params = { layers: [], weights: { "output/kernel": [1] }, epochs: 1 };
    const { model } = await trainOn(timed(500, 5), { target: "y", params, ...none });
    expect(model).toMatchObject({ version: 1, features: [{ kind: "number" }] });
  });
});

describe("an unknown category", () => {
  const shops = ["a", "b", "b", "c"];
  const rows = rowsOf(200, (row) => ({
    shop: shops[row % 4],
    y: { a: 0.5, b: 100.5, c: 400.5 }[shops[row % 4]],
  }));

  test.each([
    ["linear", {}],
    ["linear", { intercept: false }],
    ["ridge", {}],
    ["tree", {}],
    ["boosting", { rounds: 200, rowShare: 1 }],
    ["forest", { bootstrap: false }],
  ])("gets the average effect from %s %j", async (model, params) => {
    const trained = await trainOn(rows, { model, params, target: "y", ...none });
    for (const shop of ["new", null]) expect(predict(trained.model, { shop })).toBeCloseTo(150.5, 0);
  });
});

describe("many categories", () => {
  const rows = rowsOf(3000, (_, random) => {
    const shop = random.below(300);
    return { shop: `s${shop}`, buyer: `b${random.below(1200)}`, y: (shop % 10) + random.normal() };
  });

  test("are encoded by their target, and those that tell nothing are shrunk away", async () => {
    const { model, report } = await trainOn(rows, { model: "linear", target: "y" });
    expect(model.features.map(({ kind }) => kind)).toEqual(["targetMean", "targetMean"]);
    // The best possible is 8.25 / 9.25.
    expect(report.metrics.r2).toBeGreaterThan(0.85);
    expect(report.statistics.r2).toBeLessThan(0.9);
    expect(predict(model, { shop: "new", buyer: "new" })).toBeCloseTo(4.5, 0);
  });

  test("the shrinkage is that of a one-way analysis of variance", async () => {
    // Within: 4 / 2 = 2. Between: 100 / 1. So the signal is (100 − 2) / 2, and the mean counts for 2 / 49 rows, or 0.1 at least.
    const four = [0, 2, 10, 12].map((y, row) => ({ shop: row < 2 ? "a" : "b", y: y + 0.5 }));
    const cell = { model: "ridge", target: "y", encodings: { shop: "targetMean" }, ...none };
    expect((await trainOn(four, cell)).model.features[0].tables[0][0]).toBeCloseTo(6.5 - 10 / 2.1, 5);
    // Within: 64 / 2 = 32, so the signal is (100 − 32) / 2 = 34.
    const noisy = [-3, 5, 7, 15].map((y, row) => ({ ...four[row], y: y + 0.5 }));
    expect((await trainOn(noisy, cell)).model.features[0].tables[0][0]).toBeCloseTo(
      6.5 - 10 / (2 + 32 / 34),
      5,
    );
  });

  test("values that keep to one group each tell a net nothing, known or not", async () => {
    const nested = rows.map((row) => ({ ...row, owner: row.shop, y: 1e5 * row.y }));
    const validation = { kind: "holdout", group: "owner" };
    const cell = { target: "y", features: ["shop"], params: { epochs: 1 }, validation, importance: false };
    const { model } = await trainOn(nested, cell);
    const shops = [...model.features[0].levels, "new"].map((shop) => ({ shop }));
    for (const [mean] of loadModel(model).encode(shops)) expect(Math.abs(mean)).toBeLessThan(0.1);
  });

  test("a regression on a log target takes the means of the logarithms", async () => {
    const skewed = rows.map(({ shop, y }) => ({ shop, y: Math.exp(y) }));
    const cell = { model: "linear", target: "y", params: { transform: "log" }, ...none };
    const { model, report } = await trainOn(skewed, cell);
    expect(report.statistics.r2).toBeGreaterThan(0.85);
    expect(Math.log(predict(model, { shop: "new" }))).toBeCloseTo(4.5, 0);
  });

  test("as plain categories, the rarest are pooled, and are not unknown", async () => {
    const cell = {
      model: "linear",
      target: "y",
      features: ["shop"],
      encodings: { shop: "category" },
      ...none,
    };
    const { model } = await trainOn(rows, cell);
    const [{ levels, rare }] = model.features;
    expect([levels.length, rare.length]).toEqual([100, 200]);
    const meanOf = (some) => some.reduce((sum, { y }) => sum + y, 0) / some.length;
    expect(predict(model, { shop: rare[0] })).toBeCloseTo(
      meanOf(rows.filter(({ shop }) => rare.includes(shop))),
      8,
    );
    expect(predict(model, { shop: "new" })).toBeCloseTo(meanOf(rows), 8);
  });

  test("scores on the training rows are those of the exported model", async () => {
    const { model, report } = await trainOn(rows, { model: "linear", target: "y", ...none });
    const errors = loadModel(model)
      .predict(rows)
      .map(({ prediction }, row) => Math.abs(prediction - rows[row].y));
    expect(report.metrics.mae).toBeCloseTo(errors.reduce((sum, each) => sum + each) / rows.length, 8);
  });
});

describe("numbers", () => {
  const rows = rowsOf(200, (row) => ({ x: 1.5 + row, y: 2 + 3 * Math.log(1.5 + row) }));

  test("a logarithm straightens a curve", async () => {
    const { report } = await trainOn(rows, {
      model: "linear",
      target: "y",
      encodings: { x: "log" },
      ...none,
    });
    expect(report.coefficients[1]).toMatchObject({ term: "log(x)", estimate: expect.closeTo(3, 10) });
  });

  test("robust scaling bounds an outlier, and keeps the order", async () => {
    const params = { scaling: "robust", epochs: 1 };
    const { model } = await trainOn([...rows, { x: 1e9, y: 0 }], { target: "y", params, ...none });
    const inputs = loadModel(model)
      .encode([1.5, 101.5, 200.5, 1e9, 1e300].map((x) => ({ x })))
      .flat();
    expect(inputs).toEqual(inputs.toSorted((a, b) => a - b));
    expect(inputs[2] - inputs[0]).toBeGreaterThan(2);
    expect(inputs[4]).toBeLessThan(6);
  });

  test("an encoding that does not suit its column is refused", async () => {
    await expect(trainOn(rows, { target: "y", encodings: { x: "words" } })).rejects.toThrow(
      '"x" holds numbers, so it cannot be read as "Free text"',
    );
  });

  test.each([
    [1, "leftOut"],
    [4, "notes"],
  ])("numbers that a limit has turned into text are named as such (each %i times)", async (times, field) => {
    const lab = rowsOf(40, (row, random) => {
      const lead = Math.floor(row / times);
      return { lead: lead % 10 ? lead * 0.75 : "<0.5", z: random.normal(), y: random.normal() };
    });
    const { report } = await trainOn(lab, { model: "linear", target: "y" });
    expect(JSON.stringify(report[field])).toContain(
      String.raw`holds numbers, but is text because of \"<0.5\"`,
    );
  });
});

describe.each(["net", "tree", "forest", "boosting"])("a log target in a %s", (model) => {
  const rows = rowsOf(400, (row) => ({ x: (row % 40) / 4, y: 1000 * Math.exp((row % 40) / 8) }));
  const cell = { model, target: "y", params: { transform: "log" } };

  test("gives predictions and scores in the target's units", async () => {
    const { model: file, report } = await trainOn(rows, cell);
    expect(file.version).toBe(2);
    expect(predict(file, { x: 2 }) / (1000 * Math.E)).toBeCloseTo(1, 1);
    expect(report.metrics.r2).toBeGreaterThan(0.97);
    expect(report.baseline.metrics.rmse).toBeGreaterThan(10_000);
    expect(report.importance[0].importance).toBeGreaterThan(1);
  });

  test("names a value that has no logarithm", async () => {
    const withZeros = rows.map((row, at) => (at % 20 ? row : { ...row, y: 0 }));
    await expect(trainOn(withZeros, cell)).rejects.toThrow('log(y) needs values above 0, but "y" holds 0');
  });
});

test("a net's members divide the rows alike with a log target, and every held-out row counts", async () => {
  const rows = rowsOf(200, (row) => ({ x: row % 40, y: 1.5 + row }));
  const cell = { target: "y", params: { transform: "log", epochs: 1 }, importance: false };
  expect((await trainOn(rows, cell)).report.rows).toEqual({ train: 160, validation: 0, test: 40 });
  const parted = rows.map((row, at) => ({
    ...row,
    part: at < 160 ? "train" : "test",
    y: at < 190 ? row.y : 0,
  }));
  const { report } = await trainOn(parted, { ...cell, validation: { kind: "column", column: "part" } });
  expect(report.rows.test).toBe(40);
});

test("word counts of texts that share no word are refused", async () => {
  const rows = [..."abcdefghij"].map((text, row) => ({ text, y: row / 3 }));
  const cell = { model: "boosting", target: "y", encodings: { text: "wordCounts" } };
  await expect(trainOn(rows, cell)).rejects.toThrow('No word of "text" occurs in two training rows');
});
