import fc from "fast-check";
import { expect, test } from "vitest";
import { Random } from "../../numeric/random";
import { foldSplits, setAside } from "./split";

const classes = fc.array(fc.nat(4), { minLength: 5, maxLength: 200 });
const rowsOf = (strata) => Int32Array.from(strata.keys());
const countOf = (rows, strata, label) => rows.filter((row) => strata[row] === label).length;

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

test("folds test each row once, and never one they train on", () => {
  const property = fc.property(classes, fc.integer({ min: 2, max: 5 }), (strata, count) => {
    const folds = foldSplits(rowsOf(strata), count, strata, 1);
    expect(Int32Array.from(folds.flatMap((fold) => [...fold.test])).sort()).toEqual(rowsOf(strata));
    for (const fold of folds)
      expect(Int32Array.of(...fold.train, ...fold.test).sort()).toEqual(rowsOf(strata));
  });
  fc.assert(property, { seed: 1 });
});
