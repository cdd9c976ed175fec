import { arranging } from "./arrange";
import { elementwiseOperations } from "./elementwise";
import type { Lowering } from "./kind";
import { products } from "./matmul";
import { reductions } from "./reduce";
import { windowOperations } from "./windows";

/** The kernels of TensorFlow.js that have a fast form, by their names there. */
export const lowerings: Record<string, Lowering | undefined> = {
  ...arranging,
  ...elementwiseOperations,
  ...products,
  ...reductions,
  ...windowOperations,
};
