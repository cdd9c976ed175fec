import * as tf from "@tensorflow/tfjs";
import "@tensorflow/tfjs-backend-webgpu";
import { answer } from "./answer.js";
import { gpuSteps } from "./gpu-steps.js";

// Not `model.fit`, which waits for each batch's loss.
answer(async ({ sizes, batchSize, steps }) => {
  if (!(await tf.setBackend("webgpu"))) throw new Error("The WebGPU backend did not start.");
  const layers = sizes.slice(1).map((units, at) =>
    tf.layers.dense({
      units,
      inputShape: [sizes[at]],
      activation: at < sizes.length - 2 ? "relu" : "linear",
    }),
  );
  const model = tf.sequential({ layers });
  const optimizer = tf.train.adam(0.001);
  const x = tf.randomNormal([batchSize, sizes[0]]);
  const y = tf.oneHot(tf.randomUniformInt([batchSize], 0, sizes.at(-1)), sizes.at(-1)).toFloat();
  let loss;
  function takeStep() {
    loss?.dispose();
    loss = optimizer.minimize(() => tf.losses.softmaxCrossEntropy(y, model.apply(x)), true);
  }
  return gpuSteps({ batchSize, steps }, takeStep, () => loss.data());
});
