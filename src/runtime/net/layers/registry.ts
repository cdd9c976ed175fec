import { add, concatenate, embedding, reshape } from "./arrange";
import { bins } from "./bins";
import { dense } from "./dense";
import { activation, unchanged } from "./elementwise";
import { batchNorm, layerNorm } from "./normalize";
import { convolution, pooling } from "./windows";

export const runtimeLayers = {
  dense,
  activation,
  dropout: unchanged,
  batchNorm,
  layerNorm,
  embedding,
  bins,
  reshape,
  flatten: reshape,
  conv1d: convolution,
  conv2d: convolution,
  pool1d: pooling,
  pool2d: pooling,
  add,
  concatenate,
};
