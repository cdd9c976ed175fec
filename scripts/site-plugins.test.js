import { expect, test } from "vitest";
import { refuseImportedEntries } from "./site-plugins.js";

const bundleOf = (...chunks) =>
  Object.fromEntries(
    chunks.map((chunk) => [chunk.fileName, { type: "chunk", imports: [], dynamicImports: [], ...chunk }]),
  );
const entry = { fileName: "fit.js", isEntry: true, imports: ["shared.js"], dynamicImports: ["train.js"] };

test.each(["imports", "dynamicImports"])("a worker's entry among a chunk's %s fails the build", (field) => {
  const bundle = bundleOf(entry, { fileName: "shared.js" }, { fileName: "train.js", [field]: ["fit.js"] });
  expect(() => refuseImportedEntries(bundle)).toThrow("train.js imports the worker's entry fit.js");
});

test("chunks may share other chunks", () => {
  const bundle = bundleOf(entry, { fileName: "shared.js" }, { fileName: "train.js", imports: ["shared.js"] });
  expect(() => refuseImportedEntries(bundle)).not.toThrow();
});
