import { check, isListOf, isNumbers, isObject } from "../checks";
import { InputError } from "../errors";
import { effectsAt, withEffect, type FittedEvents } from "./events";
import type { History, Projection, Projector } from "./projection";
import type { FittedForecaster } from "./projectors";
import { timeAt } from "./times";

/** The model reads `usual` at position `at`, unless newer history has revised the `value` there. */
export type Spike = Record<"at" | "value" | "usual", number>;

export interface Adjustments {
  /** Nothing is forecast below zero, for as long as the history has nothing below it. */
  floor?: boolean;
  spikes?: Spike[];
  events?: FittedEvents;
}

/** A model of the series without its events and spikes. */
export interface FittedAdjusted extends Adjustments {
  kind: "adjusted";
  model: FittedForecaster;
}

/** The values that the model reads, and the way back from its forecast for a position in them or in the horizon. */
export function adjust(
  { spikes = [], events }: Adjustments,
  { values, offset }: Omit<History, "regressors">,
  horizon = 0,
) {
  const effects = events && effectsAt(events, offset, values.length + horizon);
  const restore = (value: number, at: number, sign = 1) =>
    effects ? withEffect(value, sign * effects[at], events.multiplies) : value;
  const plain = values.map((value, at) => restore(value, at, -1));
  // Values are compared with a tolerance, because the same rows summed in another order can differ in the last digit.
  for (const { at, value, usual } of spikes)
    if (Math.abs(values[at - offset] - value) <= 1e-9 * Math.abs(value)) plain[at - offset] = usual;
  return { plain, restore };
}

export function projectAdjusted(
  fitted: FittedAdjusted,
  history: History,
  horizon: number,
  project: Projector<FittedForecaster>,
): Projection {
  const { model, floor, spikes = [], events } = fitted;
  const { values, offset } = history;
  check(
    isObject(model) &&
      isListOf(spikes, (spike) => Number.isFinite((spike as Spike)?.usual)) &&
      (!events ||
        (isObject(events.axis) &&
          isListOf(
            events.effects,
            (each) => isObject(each) && isNumbers(each.days) && isNumbers([each.effect]),
          ))),
    "its spikes or events are incomplete",
  );
  if (
    events?.lastYear &&
    timeAt(events.axis, offset + values.length + horizon - 1) >= Date.UTC(events.lastYear + 1)
  )
    throw new InputError(`Its holidays end with ${events.lastYear}. Fit it again on newer history.`);
  const { plain, restore } = adjust(fitted, history, horizon);
  const inner = project(model, { ...history, values: plain }, horizon);
  const ahead = (path: Float64Array) => path.map((value, step) => restore(value, values.length + step));
  const mean = ahead(inner.mean);
  const least = floor && values.every((value) => value >= 0) ? 0 : -Infinity;
  // A forecast that is lifted to the floor takes its interval along, or the series would seem sure to stay at zero.
  const lift = (path: Float64Array) =>
    path.map((value, step) => Math.max(least, value + Math.max(0, least - mean[step])));
  return { mean: lift(mean), quantile: (p) => lift(ahead(inner.quantile(p))) };
}
