import { InputError } from "../errors";
import { positionOf, timeAt, type Axis } from "./times";

interface Part {
  axis: Axis;
  values: Float64Array;
  offset?: number;
}

/** The sum of series that end together, from position `offset` of `axis` on. Before a series begins it counts as 0. */
export function addUp(axis: Axis, parts: Part[], offset = 0): Float64Array {
  const ends = parts.map((part) =>
    positionOf(axis, timeAt(part.axis, (part.offset ?? 0) + part.values.length)),
  );
  if (ends.some((end) => end !== ends[0]))
    throw new InputError("A total needs series that end at the same time.");
  return new Float64Array(ends[0] - offset).map((_, at, { length }) =>
    parts.reduce((sum, { values }) => sum + (values.at(at - length) ?? 0), 0),
  );
}

export type Bounds = Record<"mean" | "lower" | "upper", number[]>;

/**
 * Makes a total's own forecast the sum of its parts'. Its interval was fitted to the summed history, and so allows for
 * parts that err together. It is stretched by as much as the two forecasts differ.
 */
export function reconcile(own: Bounds, parts: Pick<Bounds, "mean">[]): Bounds {
  const mean = own.mean.map((_, step) => parts.reduce((sum, part) => sum + part.mean[step], 0));
  const shift = (step: number) => mean[step] - own.mean[step];
  return {
    mean,
    lower: own.lower.map((lower, step) =>
      Math.max(lower + Math.min(shift(step), 0), lower < 0 || mean[step] < 0 ? -Infinity : 0),
    ),
    upper: own.upper.map((upper, step) => upper + Math.max(shift(step), 0)),
  };
}
