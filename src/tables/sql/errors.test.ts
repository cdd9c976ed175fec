import { expect, test } from "vitest";
import { explained, TOO_LARGE } from "./errors";

test.each([
  new Error("Out of Memory Error: failed to allocate data of size 2.0 GiB"),
  new Error("Invalid Error: std::bad_alloc"),
  new WebAssembly.RuntimeError("memory access out of bounds"),
  new RangeError("Array buffer allocation failed"),
  // Firefox, which throws the first as bare text.
  "out of memory",
  new WebAssembly.RuntimeError("index out of bounds"),
  new Error("allocation size overflow"),
  // WebKit
  new RangeError("Out of memory"),
  new WebAssembly.RuntimeError("Out of bounds memory access (evaluating 'run()')"),
])("%s means that the result is too large", (error) => {
  expect(explained(error).message).toBe(TOO_LARGE);
});

test.each(["out of memory", "index out of bounds"])("a value that reads %j does not", (value) => {
  const error = new Error(`Conversion Error: Could not convert string '${value}' to INT32`);
  expect(explained(error).message).toMatch(/^Could not convert/);
});
