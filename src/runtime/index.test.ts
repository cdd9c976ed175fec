import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { loadModel } from ".";
import { numberColumn } from "./column";
import { predictColumns } from "./predict";

/** Small enough that its answers can be worked out on paper. */
const text = readFileSync(new URL("samples/by-hand.v1.model.json", import.meta.url), "utf8");

function damaged(change) {
  const file = JSON.parse(text);
  change(file);
  return file;
}

test("predicts from a frozen version 1 file", () => {
  const rows = [
    { size: 14, zip: "007", day: "1970-01-02" },
    { size: null, zip: "new", day: new Date(0) },
  ];
  // Inputs (2, 0, 1, 0, 1) give hidden (7, 0); inputs (0, 1, 0, 0, 0) give hidden (0, 2).
  expect(loadModel(text).predict(rows)).toEqual([{ prediction: 175 }, { prediction: 85 }]);
});

test("matches a category that was read as a number", () => {
  const columns = [
    numberColumn("size", [14]),
    numberColumn("zip", [7]),
    { ...numberColumn("day", [86_400_000]), type: "date" },
  ];
  expect(predictColumns(JSON.parse(text), columns)).toEqual({
    columns: [numberColumn("prediction", [175])],
    notes: [],
    renamings: [],
  });
});

test.each([
  [text.slice(0, 200), "cut short"],
  ["a,b\n1,2", "not a Modelpad model"],
  [damaged((file) => (file.version = 99)), "newer Modelpad"],
  [damaged((file) => delete file.features[0].scale), "features are incomplete"],
  [damaged((file) => file.features.pop()), 'kernel of layer "hidden" should be 4 × 2'],
  [damaged((file) => (file.predictor.layers[0].weights.bias.values[0] = null)), 'bias of layer "hidden"'],
  [damaged((file) => (file.predictor.layers[0].units = 1e12)), 'kernel of layer "hidden"'],
  [damaged((file) => (file.predictor.layers[0].kind = "constructor")), 'unknown layer "constructor"'],
  [damaged((file) => file.predictor.layers.shift()), "lacks an input"],
  [damaged((file) => file.predictor.layers.pop()), "does not fit its target"],
])("says what is wrong with a damaged file (%#)", (file, message) => {
  expect(() => loadModel(file)).toThrow(message);
});

test("a frozen version 2 blend, with every encoding, reads and predicts as it did", () => {
  const read = (name) => readFileSync(new URL(`samples/blend.v2.${name}.json`, import.meta.url), "utf8");
  const { rows, inputs, predictions } = JSON.parse(read("answers"));
  const model = loadModel(read("model"));
  const closeTo = (values) => values.map((value) => expect.closeTo(value, 6));
  expect(model.encode(rows)).toEqual(inputs.map(closeTo));
  expect(model.predict(rows).map(({ prediction }) => prediction)).toEqual(closeTo(predictions));
});
