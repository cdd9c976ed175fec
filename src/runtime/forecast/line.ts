import { check, isSize } from "../checks";
import type { Projector } from "./projection";

/** The mean of `count` values, and unless `slope` is absent, the least-squares line through it. */
export interface FittedLine {
  kind: "line";
  mean: number;
  slope?: number;
  sigma: number;
  count: number;
}

/** By bisection on the finite series in θ = atan(t / √df) (Abramowitz and Stegun, 26.7.3 and 26.7.4). */
function studentQuantile(p: number, df: number) {
  const odd = df % 2;
  let angle = 0;
  for (let step = Math.PI / 4; step > 1e-14; step /= 2) {
    const cos = Math.cos(angle);
    let sum = 0;
    for (let power = odd, term = cos ** odd; power < df - 1; power += 2) {
      sum += term;
      term *= (cos * cos * (power + 1)) / (power + 2);
    }
    sum *= Math.sin(angle);
    angle += Math.sign(2 * p - 1 - (odd ? ((angle + sum) * 2) / Math.PI : sum)) * step;
  }
  return Math.sqrt(df) * Math.tan(angle);
}

export const projectLine: Projector<FittedLine> = (
  { mean, slope, sigma, count },
  { values, offset },
  horizon,
) => {
  check(isSize(count) && Number.isFinite(mean + sigma + (slope ?? 0)), "its line is incomplete");
  const sloped = Number(slope !== undefined);
  const times = new Float64Array(horizon).map((_, step) => offset + values.length + step - (count - 1) / 2);
  const line = times.map((time) => mean + (slope ?? 0) * time);
  return {
    mean: line,
    quantile(p) {
      const t = studentQuantile(p, Math.min(1e4, Math.max(1, count - 1 - sloped)));
      const leverage = (time: number) => 1 / count + (sloped && (12 * time ** 2) / (count ** 3 - count));
      return times.map((time, step) => line[step] + t * sigma * Math.sqrt(1 + leverage(time)));
    },
  };
};
