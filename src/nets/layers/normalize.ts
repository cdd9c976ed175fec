import { z } from "zod";
import { NORM_EPSILON } from "../../runtime/net/layers/normalize";
import { defineLayer, layerSchemaOf, type Shape, type Tensor, type Tf } from "./kind";

const scaleAndShift = (input: Shape) => ({
  gamma: { shape: input.slice(-1), initial: 1 },
  beta: { shape: input.slice(-1), initial: 0 },
});

/** y = γ (x − μ) / √(σ² + ε) + β, with μ and σ² taken along one axis of `x` as rows × channels. */
function normalize(
  tf: Tf,
  x: Tensor,
  axis: number,
  weights: Record<string, Tensor>,
  known?: Record<string, Tensor>,
  rowShares?: Tensor,
) {
  const flat = tf.reshape(x, [-1, x.shape.at(-1)!]);
  const meanOf = (values: Tensor) =>
    rowShares ? tf.sum(tf.mul(values, rowShares), 0, true) : tf.mean(values, axis, true);
  const mean = known?.mean ?? meanOf(flat);
  const centred = tf.sub(flat, mean);
  const variance = known?.variance ?? meanOf(tf.square(centred));
  const standard = tf.div(centred, tf.sqrt(tf.add(variance, NORM_EPSILON)));
  const y = tf.reshape(tf.add(tf.mul(standard, weights.gamma), weights.beta), x.shape);
  return { y, mean, variance, count: flat.shape[axis] };
}

/** Ioffe and Szegedy (2015). */
export const batchNorm = defineLayer({
  label: "Batch norm",
  help: "Standardises each channel over the batch, which steadies deep nets.",
  schema: layerSchemaOf("batchNorm", {
    momentum: z.number().gt(0).max(1).default(0.1).meta({
      title: "Momentum",
      description: "Each batch's share in the running mean and variance, which are used to predict.",
    }),
  }),
  summary: () => "over the batch",
  weights: (_spec, [input]) => ({
    ...scaleAndShift(input),
    mean: { shape: input.slice(-1), initial: 0, tracked: true },
    variance: { shape: input.slice(-1), initial: 1, tracked: true },
  }),
  forward({ momentum }, [x], weights, { tf, training, track, rowShares }) {
    // A lone row has no spread of its own.
    if (!training || x.size === x.shape.at(-1)) return normalize(tf, x, 0, weights, weights).y;
    const { y, mean, variance, count } = normalize(tf, x, 0, weights, undefined, rowShares);
    const blend = (old: Tensor, seen: Tensor, share: number) =>
      tf.add(tf.mul(old, 1 - momentum), tf.mul(tf.reshape(seen, old.shape), share));
    track("mean", blend(weights.mean, mean, momentum));
    track("variance", blend(weights.variance, variance, (momentum * count) / (count - 1)));
    return y;
  },
});

/** Ba, Kiros and Hinton (2016). */
export const layerNorm = defineLayer({
  label: "Layer norm",
  help: "Standardises each row over its channels, whatever the batch.",
  schema: layerSchemaOf("layerNorm", {}),
  summary: () => "over each row",
  weights: (_spec, [input]) => scaleAndShift(input),
  forward: (_spec, [x], weights, { tf }) => normalize(tf, x, 1, weights).y,
});
