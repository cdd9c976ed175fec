import { arranging } from "./arrange";
import { elementwiseOperations } from "./elementwise";
import type { Lowering } from "./kind";
import { products } from "./matmul";
import { reductions } from "./reduce";
import { sparseOperations } from "./sparse";
import { windowOperations } from "./windows";

/** The kernels that have a fast form, by their names in TensorFlow.js. */
export const lowerings: Record<string, Lowering | undefined> = {
  ...arranging,
  ...elementwiseOperations,
  ...products,
  ...reductions,
  ...sparseOperations,
  ...windowOperations,
};
