import { expect, test } from "vitest";
import { typicalValue } from "./typical-value";

const dose = { kind: "number", name: "dose", type: "number", fill: 0.00041237 };

test("small values are not rounded away, whether the model scales them or not", () => {
  expect(typicalValue({ ...dose, scale: 0.002 })).toBe(0.00041);
  expect(typicalValue({ ...dose, scale: 1, raw: true })).toBe(0.00041237);
});
