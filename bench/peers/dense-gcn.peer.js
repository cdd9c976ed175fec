import * as tf from "@tensorflow/tfjs";
import { answer, rowsPerSecond } from "./answer.js";
import { startStockWasm } from "./stock-wasm.js";

// A dense product takes as long whatever it holds, so random values stand in for the graph. Gives epochs a second.
answer(async ({ nodes, sizes, trained, seconds }) => {
  await startStockWasm();
  const adjacency = tf.randomUniform([nodes, nodes], 0, 2 / nodes);
  const x = tf.randomUniform([nodes, sizes[0]], 0, 2 / sizes[0]);
  const y = tf.oneHot(tf.randomUniformInt([trained], 0, sizes[2]), sizes[2]);
  const [first, second] = [0, 1].map((at) => tf.variable(tf.randomNormal(sizes.slice(at, at + 2), 0, 0.1)));
  const optimizer = tf.train.adam(0.01);
  // No dropout on the input and no validation pass, which favours this peer.
  const loss = () => {
    const hidden = tf.dropout(tf.relu(adjacency.matMul(x.matMul(first))), 0.5);
    return tf.losses.softmaxCrossEntropy(y, adjacency.matMul(hidden.matMul(second)).slice(0, trained));
  };
  return rowsPerSecond(1, seconds, () => optimizer.minimize(loss));
});
