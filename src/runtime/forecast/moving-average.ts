import { check, isSize } from "../checks";
import { InputError } from "../errors";
import { normalProjection, type Projector } from "./projection";

/** y(t) = the mean of the `window` values before it + ε */
export interface FittedMovingAverage {
  kind: "moving-average";
  window: number;
  sigma: number;
}

export const projectMovingAverage: Projector<FittedMovingAverage> = (
  { window, sigma },
  { values },
  horizon,
) => {
  check(isSize(window) && Number.isFinite(sigma), "its moving average is incomplete");
  if (values.length < window) throw new InputError(`The model needs at least ${window} values of history.`);
  const extend = (path: number[]) => {
    for (let step = 0; step < horizon; step++)
      path.push(path.slice(-window).reduce((a, b) => a + b) / window);
    return Float64Array.from(path);
  };
  // What one error adds to each later value.
  const impulse = extend([1]).subarray(0, horizon);
  let squares = 0;
  return normalProjection(
    extend([...values.subarray(-window)]).slice(window),
    impulse.map((weight) => sigma * Math.sqrt((squares += weight ** 2))),
  );
};
