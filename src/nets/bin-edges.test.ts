import fc from "fast-check";
import { expect, test } from "vitest";
import { quantileEdges } from "./bin-edges";
import { wiringOf } from "./defaults";
import { layOut } from "./layout";
import { netSettingsSchema } from "./settings";

const edgesOf = (values, count) => quantileEdges(Float32Array.from(values).sort(), count);
const upTo = (last) => [...Array(last + 1).keys()];

test("edges lie at the quantiles", () => {
  const squares = upTo(100).map((at) => at * at);
  expect(edgesOf(squares, 4)).toEqual([0, 625, 2500, 5625, 10_000]);
});

test("a value that most rows have leaves the bins to the others", () => {
  expect(edgesOf([...Array(900).fill(0), ...upTo(100)], 4)).toEqual([0, 25, 50, 75, 100]);
  expect(edgesOf([...Array(900).fill(9), 1, 2, 3], 3)).toEqual([1, 2, 3, 9]);
});

test("there are as many edges as asked for, rising in float32, from the least value to the greatest or beyond", () => {
  const value = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.float({ min: -1e9, max: 1e9, noNaN: true }));
  fc.assert(
    fc.property(
      fc.array(value, { minLength: 1, maxLength: 60 }),
      fc.integer({ min: 1, max: 20 }),
      (values, count) => {
        const edges = Float32Array.from(edgesOf(values, count));
        expect(edges).toHaveLength(count + 1);
        expect(edges.every((edge, at) => at === 0 || edge > edges[at - 1])).toBe(true);
        expect(values.every((each) => each >= edges[0] && each <= edges[count])).toBe(true);
      },
    ),
    { seed: 1 },
  );
});

test("a number gets no more bins than its values allow, and Bins must take the table's numbers", () => {
  const layoutOf = (layers) =>
    layOut(wiringOf(netSettingsSchema.parse({ layers }), 1), [5], { distinct: [2, 4, 99] });
  expect(layoutOf([{ kind: "bins" }]).layers[0]).toMatchObject({ shape: [5 + 0 + 3 + 16], parameters: 0 });
  expect(layoutOf([{ kind: "dense" }, { kind: "bins" }]).problem).toContain("must take the input itself");
});
