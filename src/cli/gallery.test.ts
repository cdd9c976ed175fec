import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { workspace } from "./testing/command";

const { folder, modelpad } = workspace({});

// The browser tests train every example. This one shows that the command line finds an example's data too.
test("a gallery example runs on the command line", () => {
  expect(modelpad("run", path.resolve("gallery/cars.modelpad.json"), "--out", "out").status).toBe(0);
  const errorOf = (cell) =>
    JSON.parse(readFileSync(path.join(folder, `out/${cell}.report.json`), "utf8")).metrics.rmse;
  expect(errorOf("curved")).toBeLessThan(errorOf("straight"));
});
