import { sum } from "../../numeric/summary";
import { countOf } from "../schemas";
import { defineLayer, layerSchemaOf, type DataFacts, type WeightSpec } from "./kind";

/** The bins of each number. One with two values has none, since its only ramp would repeat it. */
export const binCounts = (most: number, { distinct = [] }: DataFacts) =>
  distinct.map((values) => (values > 2 ? Math.min(most, values - 1) : 0));

/**
 * Piecewise-linear encoding (Gorishniy, Rubachev and Babenko, 2022). The inputs pass on, followed by a ramp for each
 * bin: clip((x − low) / (high − low), 0, 1) − ½. `source` says which input is its x.
 */
export const bins = defineLayer({
  label: "Bins",
  help: "Cuts each number at its quantiles and adds a ramp for each bin, so that steps and bends are easy to learn.",
  schema: layerSchemaOf("bins", {
    bins: countOf(
      16,
      256,
      "Bins",
      "How many ranges each number is cut into. One with few different values gets fewer.",
    ),
  }),
  readsNumbers: true,
  summary: (spec) => `${spec.bins} bins a number`,
  shape: (spec, [[width]], facts) => [width + sum(binCounts(spec.bins, facts))],
  weights(spec, _inputs, facts): Record<string, WeightSpec> {
    const shape = [sum(binCounts(spec.bins, facts))];
    const fixed = (initial: number) => ({ shape, initial, tracked: true, fromData: true });
    return shape[0] > 0 ? { source: fixed(0), low: fixed(0), high: fixed(1) } : {};
  },
  cost: (_spec, _inputs, [width]) => width,
  scratch: (_spec, [[width]], [widened]) => widened - width,
  forward(_spec, [x], { source, low, high }, { tf }) {
    if (!source) return x;
    const picked = tf.transpose(tf.gather(tf.transpose(x), tf.cast(source, "int32")));
    const shares = tf.clipByValue(tf.div(tf.sub(picked, low), tf.sub(high, low)), 0, 1);
    return tf.concat([x, tf.sub(shares, 0.5)], 1);
  },
});
