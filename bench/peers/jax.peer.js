import { defaultDevice, init, jit, nn, numpy as np, valueAndGrad } from "@jax-js/jax";
import { answer, rowsPerSecond } from "./answer.js";
import { gpuSteps } from "./gpu-steps.js";

const filled = (shape, value) =>
  np.array(Float32Array.from({ length: shape.reduce((a, b) => a * b) }, value)).reshape(shape);

function loss(weights, x, y) {
  let values = x;
  for (let at = 0; at < weights.length; at += 2) {
    values = np.matmul(at > 0 ? nn.relu(values) : values, weights[at]).add(weights[at + 1]);
  }
  return nn
    .logSoftmax(values)
    .mul(y)
    .sum()
    .mul(-1 / x.shape[0]);
}

// The whole step, Adam included, is one compiled function.
const step = jit((weights, means, squares, x, y, rate) => {
  const [value, gradients] = valueAndGrad(loss)(
    weights.map((weight) => weight.ref),
    x,
    y,
  );
  const m = means.map((mean, at) => mean.mul(0.9).add(gradients[at].ref.mul(0.1)));
  const v = squares.map((square, at) => square.mul(0.999).add(np.square(gradients[at]).mul(0.001)));
  const next = weights.map((weight, at) =>
    weight.sub(m[at].ref.mul(rate.ref).div(np.sqrt(v[at].ref).add(1e-8))),
  );
  rate.dispose();
  return [value, next, m, v];
});

answer(async ({ sizes, batchSize, rows, seconds, steps, device = "wasm" }) => {
  await init(device);
  defaultDevice(device);
  const shapes = sizes.slice(1).flatMap((units, at) => [[sizes[at], units], [units]]);
  const zeros = () => shapes.map((shape) => filled(shape, () => 0));
  let state = [
    shapes.map((shape) => filled(shape, () => (Math.random() - 0.5) / Math.sqrt(shape[0]))),
    zeros(),
    zeros(),
  ];
  // The batches are cut beforehand and never shuffled, which favours this peer.
  const classes = sizes.at(-1);
  const batches = Array.from({ length: rows / batchSize }, () => [
    filled([batchSize, sizes[0]], () => Math.random() * 2 - 1),
    filled([batchSize, classes], (_, at) => Number(Math.floor(at / classes) % classes === at % classes)),
  ]);
  let [iteration, latest] = [0, undefined];
  function takeStep() {
    const [x, y] = batches[iteration % batches.length];
    const rate = (0.001 * Math.sqrt(1 - 0.999 ** ++iteration)) / (1 - 0.9 ** iteration);
    latest?.dispose();
    [latest, ...state] = step(...state, x.ref, y.ref, np.array(rate));
  }
  const readLoss = () => latest.ref.data();
  if (device === "webgpu") return gpuSteps({ batchSize, steps }, takeStep, readLoss);
  return rowsPerSecond(rows, seconds, async () => {
    for (let count = 0; count < batches.length; count++) {
      takeStep();
      if (!Number.isFinite((await readLoss())[0])) throw new Error("The loss is not finite.");
    }
  });
});
