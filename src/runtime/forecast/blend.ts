import { check, isListOf, isNumbers, isObject } from "../checks";
import { around, standardNormalQuantile, type Projection } from "./projection";
import type { FittedForecaster } from "./projectors";

/** How a blend's intervals are made. */
export interface IntervalShape {
  /** Stretches the members' mean interval about the forecast. */
  spread: number;
  /** No member's interval counts for more than this many times the weighted median's. */
  cap?: number;
  /** As an interval grows beside the forecast, its upper side gains up to this share, and its lower side loses it. */
  skew?: number;
  /** The standard deviation that each step adds on one side, for a trend that may speed up, to at most the side's own. Its sign is the side. */
  drift?: number;
}

export interface FittedBlend extends IntervalShape {
  kind: "blend";
  members: FittedForecaster[];
  weights: number[];
  /** Gives the intervals instead of the members. */
  bounds?: FittedForecaster;
}

export function blend(
  parts: Projection[],
  weights: number[],
  { spread, cap, skew = 0, drift = 0 }: IntervalShape,
): Projection {
  const average = (values: number[]) => values.reduce((sum, value, at) => sum + weights[at] * value, 0);
  const center = parts[0].mean.map((_, step) => average(parts.map(({ mean }) => mean[step])));
  return {
    mean: center,
    quantile(p) {
      const rows = parts.map((part) => part.quantile(p));
      const z = standardNormalQuantile(p);
      return center.map((middle, step) => {
        if (!cap) return middle + spread * (average(rows.map((row) => row[step])) - middle);
        const widths = rows.map((row, at) => Math.abs(row[step] - parts[at].mean[step]));
        const median = Math.min(
          ...widths.filter((width) => average(widths.map((each) => +(each <= width))) >= 0.5),
        );
        const width = spread * average(widths.map((each) => Math.min(each, cap * median)));
        const side = Math.sign(p - 0.5);
        const skewed = width * (1 + side * skew * (width / (Math.max(0, middle) + width) || 0));
        return middle + side * Math.hypot(skewed, Math.min(skewed, Math.max(0, z * drift * (step + 1))));
      });
    },
  };
}

export function projectBlend(
  fitted: FittedBlend,
  projectMember: (member: FittedForecaster) => Projection,
): Projection {
  const { members, weights, spread, cap = 0, skew = 0, drift = 0, bounds } = fitted;
  check(
    isListOf(members, isObject) &&
      isNumbers(weights, members.length) &&
      isNumbers([cap, skew, drift]) &&
      members[0] &&
      spread >= 0,
    "its blend is incomplete",
  );
  const blended = blend(members.map(projectMember), weights, fitted);
  return bounds ? around(blended.mean, projectMember(bounds).quantile) : blended;
}
