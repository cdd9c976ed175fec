import { expect, test } from "vitest";
import { parseNumbers } from "./number-list";

test("lists are read as people write and paste them", () => {
  for (const text of ["8, 8, -1", "8x8x-1", "8 × 8 × −1", "[[8, 8],\n[-1]]", "8\t8;-1,"])
    expect(parseNumbers(text)).toEqual([8, 8, -1]);
  expect(parseNumbers(" ")).toEqual([]);
  expect(parseNumbers("1e-3 two")).toEqual([0.001, NaN]);
});
