/** An evenly spaced series without gaps, up to the moment of the forecast. */
export interface History {
  values: Float64Array;
  /** Steps from the first value that the model was fitted on to `values[0]`. It keeps trends and seasons in phase. */
  offset: number;
  /** One array for each outside regressor, running on past `values` to the end of the horizon. */
  regressors: Float64Array[];
}

/** One entry for each step ahead. */
export interface Projection {
  mean: Float64Array;
  /** The values that the series stays under with probability `p`. */
  quantile(p: number): Float64Array;
}

/** Forecasts from what was fitted, without changing it. */
export type Projector<Fitted> = (fitted: Fitted, history: History, horizon: number) => Projection;

/** Φ⁻¹, by Newton's method on the series Φ(z) = ½ + φ(z)(z + z³/3 + z⁵/15 + …) (Marsaglia, 2004). */
export function standardNormalQuantile(p: number): number {
  let z = 0;
  for (let round = 0; round < 40; round++) {
    let sum = 0;
    for (let term = z, odd = 3; sum + term !== sum; term *= (z * z) / odd, odd += 2) sum += term;
    const step = sum + (0.5 - p) * Math.sqrt(2 * Math.PI) * Math.exp((z * z) / 2);
    z -= step;
    if (Math.abs(step) < 1e-12) break;
  }
  return z;
}

/** A projection with normal errors of these standard deviations. */
export function normalProjection(mean: Float64Array, deviations: ArrayLike<number>): Projection {
  return {
    mean,
    quantile(p) {
      const z = standardNormalQuantile(p);
      return mean.map((value, step) => value + z * deviations[step]);
    },
  };
}

/** Stretches skewed intervals, where they would otherwise leave out the forecast. */
export const around = (mean: Float64Array, quantile: Projection["quantile"]): Projection => ({
  mean,
  quantile: (p) =>
    quantile(p).map((value, step) => ((value - mean[step]) * (p - 0.5) < 0 ? mean[step] : value)),
});
