import * as tf from "@tensorflow/tfjs";
import { expect, test } from "vitest";
import { unwatched } from "../monitor";
import { BACKENDS, largestError, platform } from "../testing/backends";
import { taskOf } from "../testing/tasks";
import { trainNet } from "./train";

const accelerated = BACKENDS.includes("webgpu") ? ["wasm", "webgpu"] : ["wasm"];
// Few shapes, since an emulated GPU spends its time compiling a shader for each.
const layers = [
  { kind: "dense", units: 13, activation: "tanh" },
  { kind: "dropout", rate: 0.3 },
];
// Between them, these use every operation of every optimiser.
const descents = [
  { optimizer: "adamw", weightDecay: 0.1 },
  { optimizer: "momentum", weightDecay: 0.1, clipNorm: 0.5 },
  { members: 3, averageWeights: true, sparsity: 0.1 },
];
const train = (params) =>
  trainNet(taskOf({ layers, epochs: 2, ...params }, { rows: 21 }), unwatched, platform);

test.each(accelerated.flatMap((backend) => descents.map((descent) => [backend, descent])))(
  "a run on %s with %j, dropout and a short last batch ends where the cpu backend does, and leaves no tensor behind",
  async (backend, descent) => {
    await tf.setBackend("cpu");
    const before = tf.memory().numTensors;
    const expected = await train({ backend: "cpu", ...descent });
    const actual = await train({ backend, ...descent });
    expect(actual.summary).toMatchObject({ backend: { name: backend }, iterations: 6 });
    for (const [key, values] of Object.entries(expected.weights))
      expect(largestError(actual.weights[key], values)).toBeLessThan(2e-5);
    expect(largestError(actual.outputs, expected.outputs)).toBeLessThan(2e-5);
    const losses = ({ history }) => history.flatMap(({ loss, validationLoss }) => [loss, validationLoss]);
    expect(largestError(losses(actual), losses(expected))).toBeLessThan(2e-5);
    expect(tf.memory().numTensors).toBe(before);
  },
);
