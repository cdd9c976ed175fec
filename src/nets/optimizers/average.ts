import type { Tensor, Tf } from "../layers/kind";
import { slotKey } from "./kind";

// With averaging, the weights that the optimiser moves are kept as one more of its slots. So the net's own weights,
// which everything else reads, are their running mean.

export const liveKey = (weight: string) => slotKey(weight, "live");

/** The larger, the more the mean leans to the latest steps: it lags by 1 / (this + 2) of the run. */
const RECENCY = 4;

/** An iteration's share in the mean: polynomial-decay averaging (Shamir and Zhang, 2013). */
export const shareOf = (iteration: number) => (RECENCY + 1) / (iteration + RECENCY);

export const averaged = (tf: Tf, mean: Tensor, live: Tensor, share: Tensor) =>
  tf.add(mean, tf.mul(tf.sub(live, mean), share));
