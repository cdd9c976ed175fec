import { z } from "zod";
import { defineLayer, layerSchemaOf } from "./kind";

/** Inverted dropout (Srivastava et al., 2014): the survivors are scaled up, so that predicting needs no change. */
export const dropout = defineLayer({
  label: "Dropout",
  help: "Silences a random share of its inputs at each training step, against overfitting.",
  schema: layerSchemaOf("dropout", {
    rate: z
      .number()
      .min(0)
      .lt(1)
      .default(0.2)
      .meta({ title: "Rate", description: "The share that is silenced, from 0 to under 1." }),
  }),
  summary: ({ rate }) => `${Math.round(rate * 100)}%`,
  forward({ rate }, [x], _weights, { tf, training, noise }) {
    if (!training || rate === 0) return x;
    const kept = tf.cast(tf.greaterEqual(noise(x.shape), rate), "float32");
    return tf.mul(x, tf.mul(kept, 1 / (1 - rate)));
  },
});
