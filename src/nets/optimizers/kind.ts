import type { FullSettings } from "../defaults";
import type { Tensor, Tf } from "../layers/kind";

export type Tensors = Record<string, Tensor>;

export interface Optimizer {
  /** What it remembers of each weight, starting from zeros. */
  slots: string[];
  /** The numbers that change from step to step, worked out in float64. The first `iteration` is 1. */
  scalars(rate: number, iteration: number, settings: FullSettings): Record<string, number>;
  /** What to subtract from a weight, and its slots afterwards. */
  update(
    tf: Tf,
    gradient: Tensor,
    slots: Tensors,
    scalars: Tensors,
    settings: FullSettings,
  ): { change: Tensor; slots: Tensors };
}
