import { weightOf, type PrepareLayer } from "./kind";

export const NORM_EPSILON = 1e-5;

export const batchNorm: PrepareLayer = (layer, [shape]) => {
  const [gamma, beta, mean, variance] = ["gamma", "beta", "mean", "variance"].map((name) =>
    weightOf(layer, name, shape.slice(-1)),
  );
  return {
    shape,
    apply([input], output) {
      for (let at = 0; at < output.length; at++) {
        const c = at % gamma.length;
        output[at] = (gamma[c] * (input[at] - mean[c])) / Math.sqrt(variance[c] + NORM_EPSILON) + beta[c];
      }
    },
  };
};

export const layerNorm: PrepareLayer = (layer, [shape]) => {
  const [gamma, beta] = ["gamma", "beta"].map((name) => weightOf(layer, name, shape.slice(-1)));
  const channels = gamma.length;
  return {
    shape,
    apply([input], output) {
      for (let start = 0; start < output.length; start += channels) {
        const values = input.subarray(start, start + channels);
        const mean = values.reduce((sum, x) => sum + x) / channels;
        const spread = Math.sqrt(
          values.reduce((sum, x) => sum + (x - mean) ** 2, 0) / channels + NORM_EPSILON,
        );
        for (let c = 0; c < channels; c++)
          output[start + c] = (gamma[c] * (values[c] - mean)) / spread + beta[c];
      }
    },
  };
};
