import * as tf from "@tensorflow/tfjs";
import { answer, rowsPerSecond } from "./answer.js";
import { startStockWasm } from "./stock-wasm.js";

answer(async ({ sizes, batchSize, rows, seconds }) => {
  await startStockWasm();
  const layers = sizes.slice(1).map((units, at) =>
    tf.layers.dense({
      units,
      inputShape: [sizes[at]],
      activation: at === sizes.length - 2 ? "softmax" : "relu",
    }),
  );
  const model = tf.sequential({ layers });
  model.compile({ optimizer: "adam", loss: "categoricalCrossentropy" });
  const x = tf.randomNormal([rows, sizes[0]]);
  const y = tf.oneHot(tf.randomUniformInt([rows], 0, sizes.at(-1)), sizes.at(-1)).toFloat();
  return rowsPerSecond(rows, seconds, () => model.fit(x, y, { batchSize, epochs: 1, yieldEvery: "never" }));
});
