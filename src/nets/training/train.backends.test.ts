import * as tf from "@tensorflow/tfjs";
import { expect, test } from "vitest";
import { unwatched } from "../monitor";
import { BACKENDS, largestError, platform } from "../testing/backends";
import { taskOf } from "../testing/tasks";
import { trainNet } from "./train";

const accelerated = BACKENDS.includes("webgpu") ? ["wasm", "webgpu"] : ["wasm"];
const layers = [
  { kind: "dense", units: 13, activation: "tanh" },
  { kind: "dropout", rate: 0.3 },
  { kind: "dense", units: 7, activation: "relu" },
];
const train = (params) => trainNet(taskOf({ layers, ...params }), unwatched, platform);

test.each(accelerated.flatMap((backend) => ["adam", "sgd"].map((optimizer) => [backend, optimizer])))(
  "50 steps on %s with %s, dropout and a short last batch end where the cpu backend does",
  async (backend, optimizer) => {
    const expected = await train({ backend: "cpu", optimizer, epochs: 10 });
    const actual = await train({ backend, optimizer, epochs: 10 });
    expect(actual.summary).toMatchObject({ backend: { name: backend }, iterations: 50 });
    for (const [key, values] of Object.entries(expected.weights))
      expect(largestError(actual.weights[key], values)).toBeLessThan(2e-5);
    expect(largestError(actual.outputs, expected.outputs)).toBeLessThan(2e-5);
    const losses = ({ history }) => history.flatMap(({ loss, validationLoss }) => [loss, validationLoss]);
    expect(largestError(losses(actual), losses(expected))).toBeLessThan(2e-5);
  },
);

test.each([...accelerated, "cpu"])("a run on %s leaves no tensor behind", async (backend) => {
  const before = tf.memory().numTensors;
  await train({ backend, epochs: 3 });
  expect(tf.memory().numTensors).toBe(before);
});
