import fc from "fast-check";
import { expect, test } from "vitest";
import { thin } from "./thin";

test("a thinned curve is short, in order, and keeps its ends and extremes", () => {
  const values = fc.array(fc.integer(), { minLength: 1, maxLength: 500, size: "max" });
  const property = fc.property(values, (y) => {
    const thinned = thin({ x: y.map((_, at) => at), y }, 20);
    expect(thinned.x.length).toBeLessThanOrEqual(22);
    expect(thinned.x).toEqual(thinned.x.toSorted((a, b) => a - b));
    expect(thinned.y).toEqual(thinned.x.map((at) => y[at]));
    expect([thinned.x[0], thinned.x.at(-1)]).toEqual([0, y.length - 1]);
    expect([Math.min(...thinned.y), Math.max(...thinned.y)]).toEqual([Math.min(...y), Math.max(...y)]);
  });
  fc.assert(property, { seed: 1 });
});
