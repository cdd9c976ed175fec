import { expect, test } from "vitest";
import { designNet } from "../../../../models/net/design";
import { presets } from "../../../../nets/presets";
import { withSuggestion } from "../../../../nets/suggested";
import { applyPreset } from "./apply-preset";

const blank = { name: "corner", reason: "has the same value in every row" };
const plan = { rows: 500, inputs: 61, outputs: 10, leftOut: [blank, blank, blank] };

test("constant pixels count towards a square image", () => {
  const { params } = applyPreset({ params: { epochs: 3 }, task: "auto" }, plan, presets.convolutional);
  expect(params).toMatchObject({ epochs: 3, scaling: "shared" });
  expect(params.layers[1].kind).toBe("conv2d");
});

test("a preset leaves nothing of the one before", () => {
  const cell = { params: { scaling: "shared", weights: { "a/bias": [1] } }, task: "autoencoder" };
  const { params, task } = applyPreset(cell, plan, presets.perceptron);
  expect({ params, task }).toEqual({ params: { layers: [] }, task: "auto" });
  expect(applyPreset({ params: {}, task: "regression" }, plan, presets.deep).task).toBe("regression");
});

test("writing the suggested net out changes nothing, and going back leaves only what the user set", () => {
  const features = [{ name: "x", encoding: "number", distinct: 400 }];
  const table = { ...plan, task: "classification", targets: [{ name: "y" }], features };
  const suggested = designNet({ patience: 3 }, table);
  const params = withSuggestion({ patience: 3 }, suggested.suggestion);
  expect(designNet(params, table)).toMatchObject({ settings: suggested.settings, suggestion: {} });
  expect(applyPreset({ params, task: "auto" }, table).params).toEqual({ patience: 3 });
});

test("too many layers are a problem to show, and a preset ends it", () => {
  const features = [{ name: "x", encoding: "number", distinct: 400 }];
  const table = { ...plan, task: "classification", targets: [{ name: "y" }], features };
  const cell = { params: { layers: Array(501).fill({ kind: "layerNorm" }) }, task: "auto" };
  expect(designNet(cell.params, table).problem).toMatch("501 layers, and the limit is 500");
  expect(designNet(applyPreset(cell, table, presets.deep).params, table).problem).toBeUndefined();
});
