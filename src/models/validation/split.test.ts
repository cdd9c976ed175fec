import fc from "fast-check";
import { expect, test } from "vitest";
import { Random } from "../../numeric/random";
import { tableOf } from "../testing/fit-rows";
import { watchForLeaks } from "./leaks";
import { readSample } from "./sample";
import { setAside } from "./split";

const classes = fc.array(fc.nat(4), { minLength: 5, maxLength: 200, size: "max" });
const rowsOf = (strata) => Int32Array.from(strata.keys());
const countOf = (rows, strata, label) => rows.filter((row) => strata[row] === label).length;

function sampleOf(rows, validation, task = "classification") {
  const { facts, read } = tableOf(rows);
  const plan = { task, targets: [{ name: "y" }], features: facts };
  return readSample({ plan, validation, seed: 1 }, read).then((sample) => ({ ...sample, plan, read }));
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
    const sizes = Object.values(holdout.withValidationRows(split)).map(
      (side) => new Set([...side].map((row) => rows[row].g)).size,
    );
    expect(Math.min(...sizes)).toBeGreaterThan(0);
    expect(sizes[0] + sizes[1] + sizes[2]).toBe(17);
  }
  await expect(foldsOf(rows, { folds: 18, group: "g" })).rejects.toThrow('"g" has 17 values');
});

test.each(["regression", "classification"])(
  "only features that give the target away are named: %s",
  async (task) => {
    const random = new Random(3);
    // Sorted by the target, as files often are.
    const rows = Array.from({ length: 300 }, () => random.normal())
      .sort((a, b) => a - b)
      .map((z, row) => ({
        y: task === "regression" ? z : Number(z > 0),
        curved: Math.exp(z),
        word: task === "regression" ? `w${Math.round(z * 8)}` : String(z > 0),
        strong: z + 0.2 * random.normal(),
        same: 1,
        id: `r${row}`,
        coin: random.below(2),
      }));
    const sample = await sampleOf(rows, { kind: "none" }, task);
    const leaks = watchForLeaks(sample.plan, sample, sample.read);
    for (const name of Object.keys(rows[0])) await leaks.read(name);
    expect(leaks.warnings()).toEqual([
      expect.stringMatching(/^"curved"(,| and) "word" each all but give "y" away/),
    ]);
  },
);
