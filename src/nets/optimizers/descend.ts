import type { FullSettings } from "../defaults";
import type { Tensor, Tf, WeightSpec } from "../layers/kind";
import { shareOf } from "./average";
import { slotKey, type Tensors } from "./kind";
import { optimizers } from "./registry";

type Settings = Pick<FullSettings, "optimizer" | "momentum" | "weightDecay" | "clipNorm" | "averageWeights">;

/** What a step needs besides its batch. */
export function stepScalars(
  { optimizer, weightDecay, averageWeights }: Settings,
  rate: number,
  iteration: number,
) {
  const scalars = optimizers[optimizer].scalars(rate, iteration);
  if (optimizers[optimizer].decouplesDecay) scalars.shrink = 1 - rate * weightDecay;
  if (averageWeights) scalars.share = shareOf(iteration);
  return scalars;
}

/** Scales the gradients down, together, to a length of at most `most` (Pascanu et al., 2013). */
function clipped(tf: Tf, gradients: Tensor[], most: number): Tensor[] {
  const length = tf.sqrt(gradients.map((each) => tf.sum(tf.square(each))).reduce((a, b) => tf.add(a, b)));
  const factor = tf.div(most, tf.maximum(length, most));
  return gradients.map((each) => tf.mul(each, factor));
}

/** The weights and the optimiser's memory after one step. Biases and scales do not decay. */
export function descend(
  tf: Tf,
  settings: Settings,
  weights: [key: string, spec: WeightSpec][],
  gradients: Tensor[],
  { state, scalars }: { state: Tensors; scalars: Tensors },
): Tensors {
  const optimizer = optimizers[settings.optimizer];
  const bounded = settings.clipNorm ? clipped(tf, gradients, settings.clipNorm) : gradients;
  const next: Tensors = {};
  weights.forEach(([key, { initial }], index) => {
    let [weight, gradient] = [state[key], bounded[index]];
    if (settings.weightDecay > 0 && typeof initial !== "number") {
      if (optimizer.decouplesDecay) weight = tf.mul(weight, scalars.shrink);
      else gradient = tf.add(gradient, tf.mul(weight, settings.weightDecay));
    }
    const remembered = Object.fromEntries(optimizer.slots.map((slot) => [slot, state[slotKey(key, slot)]]));
    const { change, slots } = optimizer.update(tf, gradient, remembered, scalars, settings);
    next[key] = tf.sub(weight, change);
    for (const slot of optimizer.slots) next[slotKey(key, slot)] = slots[slot];
  });
  return next;
}
