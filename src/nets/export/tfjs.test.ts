import * as tf from "@tensorflow/tfjs";
import { strFromU8, unzipSync } from "fflate";
import { beforeAll, expect, test } from "vitest";
import { loadModel } from "../../runtime";
import { activations } from "../activations";
import { layerKinds } from "../layers/registry";
import { coded, modelWith, number, ROWS } from "./testing/models";
import { toTfjs } from "./tfjs";

beforeAll(async () => {
  tf.env().set("IS_TEST", true);
  await tf.setBackend("cpu");
});

async function expectSameOutputs(file) {
  const zip = unzipSync(new Uint8Array(await toTfjs(file).arrayBuffer()));
  const artifacts = await tf.io.getModelArtifactsForJSON(
    JSON.parse(strFromU8(zip["model.json"])),
    async ([group]) => [group.weights, zip[group.paths[0]].slice().buffer],
  );
  const theirs = await tf.loadLayersModel(tf.io.fromMemory(artifacts));
  expect(theirs.getUserDefinedMetadata().modelpad.features).toEqual(file.features);

  const ours = loadModel(file);
  const expected = ours
    .predict(ROWS)
    .map((row) =>
      Object.values(row.targets ?? [row]).flatMap(({ prediction, probabilities }) =>
        probabilities ? Object.values(probabilities) : prediction,
      ),
    );
  expect(expected[0]).not.toEqual(expected[1]);
  expect(theirs.predict(tf.tensor2d(ours.encode(ROWS))).arraySync()).toEqual(
    expected.map((row) => row.map((value) => expect.closeTo(value, 4))),
  );
}

const flatten = { kind: "flatten" };
const signal = { kind: "reshape", shape: [10, 2] };
const image = { kind: "reshape", shape: [4, 5, 1] };
const merged = (kind) => [
  [
    { ...signal, name: "a" },
    { kind: "conv1d", filters: 2, name: "b" },
    { kind, inputs: ["a", "b"] },
  ],
];
const convolved = (kind, before) =>
  [{}, { size: 2, stride: 2 }, { padding: "valid", stride: 2 }].map((more) => [
    before,
    { kind, filters: 3, activation: "tanh", ...more },
  ]);
const pooled = (kind, before) =>
  [{}, { mode: "average", size: 3, stride: 1 }].map((more) => [before, { kind, ...more }]);
const anyRank = (kind) => [[{ kind }], [signal, { kind }], [{ kind: "reshape", shape: [2, 2, 5] }, { kind }]];

const NETS = {
  bins: [[{ kind: "bins", bins: 4 }]],
  dense: [[{ kind: "dense", units: 5 }]],
  add: merged("add"),
  concatenate: merged("concatenate"),
  conv1d: convolved("conv1d", signal),
  conv2d: convolved("conv2d", image),
  pool1d: pooled("pool1d", signal),
  pool2d: pooled("pool2d", image),
};

test.each(Object.keys(layerKinds))("TensorFlow.js gives the same outputs through %s", async (kind) => {
  if (layerKinds[kind].readsCodes) {
    for (const features of [[number("x0"), number("x1"), coded("c"), coded("d")], [coded("c")]])
      await expectSameOutputs(modelWith([{ kind, size: 3 }], { features }));
  } else
    for (const layers of NETS[kind] ?? anyRank(kind))
      await expectSameOutputs(modelWith([...layers, flatten]));
});

test.each(Object.keys(activations).filter((name) => name !== "formula"))(
  "and with the activation %s",
  async (activation) => {
    for (const layer of [{ kind: "dense", units: 6 }, { kind: "conv1d", filters: 2 }, { kind: "activation" }])
      await expectSameOutputs(
        modelWith([layer.kind === "dense" ? flatten : signal, { ...layer, activation }, flatten]),
      );
  },
);

const classes = (name, ...labels) => ({ kind: "class", name, type: "text", labels });

test.each([
  ["softmax", 3, [classes("y", "a", "b", "c")]],
  ["sigmoid", 2, [classes("y", "a", "b"), classes("z", "c", "d")]],
  [
    "identity",
    2,
    [
      { kind: "number", name: "y", center: -4, scale: 0.1 },
      { kind: "number", name: "z", center: 0, scale: 7 },
    ],
  ],
])("and after the link %s", (link, units, targets) =>
  expectSameOutputs(modelWith([], { link, units, targets })),
);

test("and with members, which may embed categories and then bin numbers", () =>
  expectSameOutputs(
    modelWith([{ kind: "embedding" }, { kind: "bins" }, { kind: "dense", units: 4, activation: "tanh" }], {
      features: [number("x0"), number("x1"), number("x2"), coded("c")],
      members: 3,
      link: "softmax",
      units: 2,
      targets: [classes("y", "a", "b")],
    }),
  ));

test("layer names that Keras would refuse, or that we add, are made to fit", () =>
  expectSameOutputs(
    modelWith(
      ["1 größe", "a b", "a/b", "unscale", "myLayer"].map((name) => ({
        kind: "dense",
        units: 3,
        activation: "tanh",
        name,
      })),
    ),
  ));

test("a formula is refused, naming its layer", () => {
  const file = modelWith([{ kind: "dense", name: "bent", activation: "formula", formula: "x^3" }]);
  expect(() => toTfjs(file)).toThrow('Layer "bent" has a formula');
});
