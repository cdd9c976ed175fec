import { expect, test } from "vitest";
import { figureOrder } from "./figure-order";

test.each([
  [["-1,200", "-3.5", "1.20e-7", "0.5", "12", "1,000", "–"]],
  [["< 0.0001", "0.0001", "0.0420"]],
  [["9.5%", "10.0%", "100.0%"]],
  [["-2 to 9", "1 to 3", "dropped"]],
  [["2024-01-09", "2024-02-01", "x2", "x10"]],
])("%j is in order", (sorted) => {
  const texts = sorted.toReversed();
  expect(figureOrder(texts, false).map((at) => texts[at])).toEqual(sorted);
});

test("what is absent stays last, and ties keep their order", () => {
  expect(figureOrder(["–", "1", "2", "1"], true)).toEqual([2, 1, 3, 0]);
});
