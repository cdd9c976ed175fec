import fc from "fast-check";
import { expect, test } from "vitest";
import { Random } from "../../numeric/random";
import { tableOf } from "../testing/fit-rows";
import { readSample } from "./sample";
import { setAside } from "./split";

const classes = fc.array(fc.nat(4), { minLength: 5, maxLength: 200, size: "max" });
const rowsOf = (strata) => Int32Array.from(strata.keys());
const countOf = (rows, strata, label) => rows.filter((row) => strata[row] === label).length;

function sampleOf(rows, validation, task = "classification") {
  const { facts, read } = tableOf(rows);
  const plan = { task, targets: [{ name: "y" }], features: facts };
  return readSample({ plan, validation, seed: 1 }, read);
}
const foldsOf = async (rows, validation, task) =>
  (await sampleOf(rows, { kind: "kfold", ...validation }, task)).folds().map((fold) => fold());

test("setting rows aside keeps each class's share, and some of each class for training", () => {
  const property = fc.property(classes, fc.nat(), (strata, seed) => {
    const { kept, aside } = setAside(rowsOf(strata), 0.2, strata, new Random(seed));
    expect(Int32Array.of(...kept, ...aside).sort()).toEqual(rowsOf(strata));
    for (const label of new Set(strata)) {
      expect(countOf(kept, strata, label)).toBeGreaterThan(0);
      expect(
        Math.abs(countOf(aside, strata, label) - 0.2 * countOf(rowsOf(strata), strata, label)),
      ).toBeLessThan(2);
    }
  });
  fc.assert(property, { seed: 1 });
});

test.each([{}, { method: "plain" }, { method: "shuffled" }, { group: "g" }])(
  "folds test each row once, and never one they train on: %j",
  async (how) => {
    const property = fc.asyncProperty(classes, fc.integer({ min: 2, max: 5 }), async (strata, count) => {
      const folds = await foldsOf(
        strata.map((y, row) => ({ y, g: row % 7 })),
        { folds: count, ...how },
      );
      expect(Int32Array.from(folds.flatMap((fold) => [...fold.test])).sort()).toEqual(rowsOf(strata));
      for (const fold of folds) {
        expect(fold.test.length).toBeGreaterThan(0);
        expect(Int32Array.of(...fold.train, ...fold.test).sort()).toEqual(rowsOf(strata));
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 25 });
  },
);

const counted = Array.from({ length: 100 }, (_, y) => ({ y }));

test("plain folds are blocks, the longer first", async () => {
  const folds = await foldsOf(counted.slice(0, 7), { folds: 3, method: "plain" });
  expect(folds.map(({ test }) => [...test])).toEqual([
    [0, 1, 2],
    [3, 4],
    [5, 6],
  ]);
});

test("stratified folds share out each class, or each tenth of a number; shuffled ones need not", async () => {
  const lowIn = (folds) => folds.map(({ test }) => test.filter((row) => row < 20).length);
  const labelled = counted.map(({ y }) => ({ y: y < 20 ? "low" : "high" }));
  expect(lowIn(await foldsOf(labelled, { folds: 5 }))).toEqual([4, 4, 4, 4, 4]);
  expect(lowIn(await foldsOf(counted, { folds: 5, method: "stratified" }, "regression"))).toEqual([
    4, 4, 4, 4, 4,
  ]);
  expect(lowIn(await foldsOf(labelled, { folds: 5, method: "shuffled" }))).not.toEqual([4, 4, 4, 4, 4]);
});

test("a group is never on two sides, not even of the rows for early stopping", async () => {
  const rows = counted.map(({ y }) => ({ y: y % 2, g: y % 17 ? `p${y % 17}` : null }));
  const holdout = await sampleOf(rows, { kind: "holdout", fraction: 0.2, group: "g" });
  for (const split of [await holdout.mainSplit(), ...(await foldsOf(rows, { folds: 4, group: "g" }))]) {
    const { train, validation, test } = holdout.withValidationRows(split);
    const sizes = [train, validation, test].map((side) => new Set([...side].map((row) => rows[row].g)).size);
    expect(Math.min(...sizes)).toBeGreaterThan(0);
    expect(sizes[0] + sizes[1] + sizes[2]).toBe(17);
  }
  await expect(foldsOf(rows, { folds: 18, group: "g" })).rejects.toThrow('"g" has 17 values');
});

// Ten rows a day, in no order, and a few without a day.
const dated = Array.from({ length: 303 }, (_, row) => ({
  y: row % 2,
  day: row < 300 ? (row * 7) % 30 : null,
}));
const daysOf = (rows) => [...new Set(Array.from(rows, (row) => dated[row].day ?? -1))].sort((a, b) => a - b);
const spanOf = (rows) => [daysOf(rows)[0], daysOf(rows).at(-1)];

test("by time, the latest rows are held out, and those before them are watched", async () => {
  const sample = await sampleOf(dated, { kind: "holdout", fraction: 0.2, time: "day" });
  const { train, validation, test, redrawable } = sample.withValidationRows(await sample.mainSplit());
  expect([train, validation, test].map(spanOf)).toEqual([
    [-1, 19],
    [20, 23],
    [24, 29],
  ]);
  expect(train.length + validation.length + test.length).toBe(303);
  expect(redrawable).toBe(false);
  expect(sample.notes).toEqual(['3 rows without a "day" can only be trained on.']);
  // Inner folds never part a day.
  expect(new Set(dated.map(({ day }, row) => `${day} ${sample.groups.codes[row]}`)).size).toBe(31);
});

test("by time, each fold trains on all that came before it", async () => {
  const sample = await sampleOf(dated, { kind: "kfold", folds: 2, time: "day" });
  const folds = sample.folds().map((fold) => fold());
  expect(folds.map(({ train, test }) => [spanOf(train), spanOf(test)])).toEqual([
    [
      [-1, 9],
      [10, 19],
    ],
    [
      [-1, 19],
      [20, 29],
    ],
  ]);
  expect(spanOf(sample.rowsInFolds())).toEqual([10, 29]);
});

test("by time, it says why rows cannot be split", async () => {
  const rows = counted.map(({ y }) => ({
    y,
    year: y < 90 ? 2020 : y < 95 ? 2021 : 2022,
    same: 1,
    word: "a",
  }));
  expect((await foldsOf(rows, { folds: 2, time: "year" })).map(({ test }) => test.length)).toEqual([5, 5]);
  await expect(foldsOf(rows, { folds: 3, time: "year" })).rejects.toThrow('"year" has 3 values');
  await expect(foldsOf(rows, { folds: 2, time: "word" })).rejects.toThrow('"word" is text');
  await expect(foldsOf(rows, { folds: 2, time: "year", group: "word" })).rejects.toThrow("not both");
  const still = await sampleOf(rows, { kind: "holdout", fraction: 0.2, time: "same" });
  await expect(still.mainSplit()).rejects.toThrow('"same" has only one value');
});
