import * as tf from "@tensorflow/tfjs";
import { setWasmPaths } from "@tensorflow/tfjs-backend-wasm";
import url from "@tensorflow/tfjs-backend-wasm/wasm-out/tfjs-backend-wasm-simd.wasm?url";
import { answer, rowsPerSecond } from "./answer.js";

setWasmPaths(
  Object.fromEntries(["", "-simd", "-threaded-simd"].map((kind) => [`tfjs-backend-wasm${kind}.wasm`, url])),
);

answer(async ({ sizes, batchSize, rows, seconds }) => {
  if (!(await tf.setBackend("wasm"))) throw new Error("The WASM backend did not start.");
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
