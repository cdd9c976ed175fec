import { check, isNumbers } from "../checks";
import { around, standardNormalQuantile, type Projector } from "./projection";

/** Smooths the size of a sale and the chance of one apart (Croston, 1972). */
export interface FittedCroston {
  kind: "croston";
  /** SBA takes out Croston's bias (Syntetos and Boylan, 2005). TSB updates the chance at every step (Teunter, Syntetos and Babai, 2011). */
  method: "croston" | "sba" | "tsb";
  /** The weights of the size, and of the chance or the interval between sales. */
  alpha: number;
  beta: number;
  /** The states before the first value. */
  size: number;
  chance: number;
  /** Of the logarithm of a sale's size. */
  sigma: number;
}

/** The states after `values`. Their one-step forecasts go into `forecasts`. */
export function smoothDemand(
  { method, alpha, beta, size, chance }: FittedCroston,
  values: Float64Array,
  forecasts?: Float64Array,
) {
  // A series that always sells has no bias to take out.
  const share = method === "sba" && chance < 1 ? 1 - beta / 2 : 1;
  let last = -1;
  values.forEach((value, at) => {
    if (forecasts) forecasts[at] = share * chance * size;
    if (method === "tsb") chance += beta * (Number(value > 0) - chance);
    else if (value > 0) chance = 1 / ((1 - beta) / chance + beta * (at - last));
    if (value > 0) [size, last] = [size + alpha * (value - size), at];
  });
  return { size, chance: share * chance };
}

/** A step has no sale, or one of log-normal size. */
export const projectCroston: Projector<FittedCroston> = (fitted, { values }, horizon) => {
  const { alpha, beta, sigma } = fitted;
  check(isNumbers([alpha, beta, sigma, fitted.size, fitted.chance]), "its sparse demand is incomplete");
  const { size, chance } = smoothDemand(fitted, values);
  const flat = (value: number) => new Float64Array(horizon).fill(value);
  return around(flat(chance * size), (p) =>
    flat(
      1 - p < chance
        ? size * Math.exp(sigma * (standardNormalQuantile(1 - (1 - p) / chance) - sigma / 2))
        : 0,
    ),
  );
};
