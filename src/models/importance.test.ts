import { expect, test } from "vitest";
import { Random } from "../numeric/random";
import { effortFor } from "./importance";
import { fitRows } from "./testing/fit-rows";

const random = new Random(5);
const rows = Array.from({ length: 2000 }, () => {
  const [a, b, c] = [random.normal(), random.normal(), random.normal()];
  return { a, b, c, y: 50 + 2 * a + b };
});
const cell = { model: "linear", target: "y", features: ["c", "b", "a"] };

// Shuffling a term βx adds 2β²·var(x) to the squared error, and var(y) is 5.
test.each([{ kind: "none" }, { kind: "kfold", folds: 4, method: "plain" }])(
  "matches the closed form for a linear model: %j",
  async (validation) => {
    const { report } = await fitRows(rows, { ...cell, validation });
    expect(report.importance.map(({ feature, importance }) => [feature, importance])).toEqual([
      ["a", expect.closeTo(8 / 5, 0.7)],
      ["b", expect.closeTo(2 / 5, 1)],
      ["c", expect.closeTo(0, 9)],
    ]);
  },
);

test("can be turned off", async () => {
  expect((await fitRows(rows, { ...cell, importance: false })).report.importance).toBeUndefined();
});

test("gives up repeats, then rows, then all of it as a model grows, unless asked", () => {
  expect(effortFor(200, 10, 1e6)).toEqual({ rows: 2000, repeats: 5 });
  expect(effortFor(5000, 64, 360)).toEqual({ rows: 234, repeats: 2 });
  expect(effortFor(1e5, 784, 1e4)).toBeUndefined();
  expect(effortFor(1e5, 784, 1e4, "asked")).toEqual({ rows: 63, repeats: 2 });
});
