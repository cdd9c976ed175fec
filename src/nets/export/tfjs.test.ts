import * as tf from "@tensorflow/tfjs";
import { strFromU8, unzipSync } from "fflate";
import { beforeAll, expect, test } from "vitest";
import { loadModel } from "../../runtime";
import { activations } from "../activations";
import { layerKinds } from "../layers/registry";
import { flatten, netsWith, signal } from "./testing/every-layer";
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

test.each(Object.keys(layerKinds))("TensorFlow.js gives the same outputs through %s", async (kind) => {
  for (const net of netsWith(kind)) await expectSameOutputs(net);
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
