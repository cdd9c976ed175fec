import { expect, test } from "vitest";
import { wiringOf } from "./defaults";
import { layOut } from "./layout";
import { netSettingsSchema } from "./settings";

const lay = (params, inputShape = [6], outputs = 3) =>
  layOut(wiringOf(netSettingsSchema.parse(params), outputs), inputShape);
const dense = (units, more = {}) => ({ kind: "dense", units, ...more });

test("counts the weights and biases of a 784-128-10 net", () => {
  const layout = lay({ layers: [dense(128), { kind: "dropout" }] }, [784], 10);
  expect(layout.layers.map(({ shape, parameters }) => [shape, parameters])).toEqual([
    [[128], 100_480],
    [[128], 0],
    [[10], 1290],
  ]);
  expect(layout.parameters).toBe(101_770);
  expect(layout.problem).toBeUndefined();
});

test("a net without hidden layers is its output layer", () => {
  expect(lay({ layers: [] }).parameters).toBe(6 * 3 + 3);
});

test("lists each layer after those it takes", () => {
  const { layers } = lay({
    layers: [dense(4, { name: "late", inputs: ["early"] }), dense(5, { name: "early", inputs: ["input"] })],
    output: { inputs: ["late"] },
  });
  expect(layers.map(({ layer }) => layer.name)).toEqual(["early", "late", "output"]);
});

test("layers that do not reach the output neither count nor prevent training", () => {
  const layout = lay({ layers: [dense(4), dense(4, { inputs: [] })], output: { inputs: ["input"] } });
  expect(layout.layers.map(({ used }) => used)).toEqual([false, false, true]);
  expect(layout.layers[1].problem).toMatch(/Nothing feeds it/);
  expect(layout.parameters).toBe(21);
  expect(layout.problem).toBeUndefined();
});

test.each([
  [[dense(4, { inputs: [] })], /dense1: Nothing feeds it/],
  [[dense(4, { inputs: ["typo"] })], /dense1: It takes "typo", but no layer has that name/],
  [[dense(4, { inputs: ["dense2"] }), dense(4)], /part of a loop/],
  [[dense(4), dense(4, { inputs: ["input", "dense1"] })], /dense2: Dense takes one input, but has 2/],
  [[dense(4, { name: "a" }), dense(4, { name: "a" })], /The name "a" is taken/],
  [[dense(4, { name: "input" })], /The name "input" is taken/],
  [[{ kind: "add" }], /Add needs two or more inputs/],
  [[dense(4), { kind: "add", inputs: ["input", "dense1"] }], /cannot add 6 and 4/],
  [[{ kind: "reshape" }, { kind: "concatenate", inputs: ["input", "reshape1"] }], /cannot join 6 and 6 × 1/],
  [[{ kind: "reshape", shape: [4, -1] }], /6 values, which do not fill 4 × -1/],
  [[{ kind: "conv2d" }], /needs an image .* but gets 6. Put a Reshape/],
  [[{ kind: "reshape" }, { kind: "pool1d", size: 7 }], /A window of 7 does not fit in 6/],
  [[{ kind: "embedding" }], /No feature is a category/],
  [[dense(4), { kind: "embedding" }], /must take the input itself/],
])("explains %j", (layers, reason) => {
  expect(lay({ layers }).problem).toMatch(reason);
});

test("blames the layer whose input does not fit, and not those after it", () => {
  const [first, output] = lay({ layers: [dense(4)] }, [8, 8]).layers;
  expect(first.problem).toMatch(/needs a flat input/);
  expect([output.problem, output.shape]).toEqual([undefined, undefined]);
});
