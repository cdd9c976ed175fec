import betainc from "@stdlib/math-base-special-betainc";
import gammainc from "@stdlib/math-base-special-gammainc";
import normalCdf from "@stdlib/stats-base-dists-normal-cdf";
import normalInverse from "@stdlib/stats-base-dists-normal-quantile";
import tCdf from "@stdlib/stats-base-dists-t-cdf";
import tInverse from "@stdlib/stats-base-dists-t-quantile";

// Upper tails are computed as such, since 1 − cdf loses every digit of a small p-value.

export const normalQuantile = (p: number) => normalInverse(p, 0, 1);
export const normalTwoSided = (z: number) => 2 * normalCdf(-Math.abs(z), 0, 1);

export const tQuantile = (p: number, df: number) => tInverse(p, df);
export const tTwoSided = (t: number, df: number) => 2 * tCdf(-Math.abs(t), df);

export const fUpperTail = (f: number, df1: number, df2: number) =>
  betainc(df2 / (df2 + df1 * f), df2 / 2, df1 / 2);
export const chiSquareUpperTail = (x: number, df: number) => gammainc(x / 2, df / 2, true, true);
