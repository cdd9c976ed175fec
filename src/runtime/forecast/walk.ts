import { check, isSize } from "../checks";
import { InputError } from "../errors";
import { normalProjection, type Projector } from "./projection";

/** y(t) = y(t − lag) + drift + ε */
export interface FittedWalk {
  kind: "walk";
  lag: number;
  drift: number;
  sigma: number;
}

export const projectWalk: Projector<FittedWalk> = ({ lag, drift, sigma }, { values }, horizon) => {
  check(isSize(lag) && Number.isFinite(drift + sigma), "its random walk is incomplete");
  if (values.length < lag) throw new InputError(`The model needs at least ${lag} values of history.`);
  const laps = Float64Array.from({ length: horizon }, (_, step) => Math.floor(step / lag) + 1);
  const mean = laps.map((lap, step) => values[values.length - lag + (step % lag)] + lap * drift);
  return normalProjection(
    mean,
    laps.map((lap) => sigma * Math.sqrt(lap)),
  );
};
