import type { Projection } from "../runtime/forecast/projection";

/**
 * Whether a 95% bound strays from the last value by more than so many ranges of the history. The limit grows with the
 * horizon as the error of a straight line does.
 */
export function blowsUp({ quantile }: Projection, values: Float64Array, ranges: number): boolean {
  const sorted = values.toSorted();
  const limit = (step: number) =>
    ranges * (sorted.at(-1)! - sorted[0]) * (1 + (step + 1) / values.length) ** 1.5;
  return [0.025, 0.975].some((p) =>
    quantile(p).some((bound, step) => !(Math.abs(bound - values.at(-1)!) <= limit(step))),
  );
}
