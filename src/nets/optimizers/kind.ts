import type { Tensor, Tf } from "../layers/kind";

export type Tensors = Record<string, Tensor>;

export interface Optimizer {
  label: string;
  /** For when the user sets none. */
  learningRate: number;
  /** What it remembers of each weight, starting from zeros. */
  slots: string[];
  /** Whether weight decay shrinks the weights directly, rather than adding to the gradient. */
  decouplesDecay?: boolean;
  /** The numbers that change from step to step, worked out in float64. The first `iteration` is 1. */
  scalars(rate: number, iteration: number): Record<string, number>;
  /** What to subtract from a weight, and its slots afterwards. */
  update(
    tf: Tf,
    gradient: Tensor,
    slots: Tensors,
    scalars: Tensors,
    settings: { momentum: number },
  ): { change: Tensor; slots: Tensors };
}

export const slotKey = (weight: string, slot: string) => `${weight}/${slot}`;
