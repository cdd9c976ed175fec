import { mean, sum } from "../../numeric/summary";
import { InputError } from "../../runtime/errors";
import { dayAt, effectsAt, type FittedEvents } from "../../runtime/forecast/events";
import { DAY, timeAt, type Axis } from "../../runtime/forecast/times";
import { fitArima } from "../arima/fit";
import { arima } from "../arima/kinds";
import type { EventCalendar } from "./calendar";
import { findSpikes } from "./spikes";

/** What one day of an event does. It is null where the history cannot tell. */
export interface EventEffect {
  event: string;
  /** Its days in the history. */
  days: number;
  effect: number | null;
  /** Of a 95% confidence interval. */
  lower: number | null;
  upper: number | null;
  unit: "percent" | "amount";
}

const MAX_SEASON = 12;
/** Each effect needs this many values for the rest of the model to rest on. */
const VALUES_AN_EVENT = 2;

/** Events last whole days, so shorter steps are averaged by day. The days that they cover only in part are left out. */
function byDay(values: Float64Array, axis: Axis, periods: number[]) {
  if (axis.unit !== "plain" || axis.step >= DAY) return { values, axis, period: periods[0] ?? 1 };
  const [first, end] = [dayAt(axis, -1) + 1, dayAt(axis, values.length)];
  const startOf = (day: number) => Math.ceil((day * DAY - axis.start) / axis.step);
  return {
    values: Float64Array.from({ length: Math.max(0, end - first) }, (_, at) =>
      mean(values.subarray(startOf(first + at), startOf(first + at + 1))),
    ),
    axis: { ...axis, step: DAY, start: first * DAY },
    period: 7,
  };
}

/** A column for each spike, so that an event which happens to share its day is not credited with it. */
function spikeColumns(values: Float64Array, period: number, events: { values: Float64Array }[]) {
  const spikes = findSpikes(values, [period]).map(({ at }) => at);
  const causes = events.filter(
    (event) => 2 * spikes.filter((at) => event.values[at]).length > event.values.filter(Boolean).length,
  );
  return spikes
    .filter((at) => !causes.some((event) => event.values[at]))
    .map((at) => ({ name: `spike ${at}`, values: new Float64Array(values.length).fill(1, at, at + 1) }));
}

/**
 * The regression's errors may wander and have a season, so that an event is compared with the similar days around it.
 */
function regress(values: Float64Array, regressors: { name: string; values: Float64Array }[], period: number) {
  if (values.length < VALUES_AN_EVENT * regressors.length) return [];
  const D = Number(period > 1 && period <= MAX_SEASON && values.length > 2 * period);
  const params = arima.schema.parse({ p: 1, d: 1, q: 1, P: 0, D, Q: D });
  try {
    return fitArima(params, { values, regressors, periods: [period] }).coefficients!;
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** The effects of the events on `values`, which start at position `from` of the series. */
export function fitEvents(calendar: EventCalendar, from: number, values: Float64Array, periods: number[]) {
  const axis = { ...calendar.axis, start: timeAt(calendar.axis, from) };
  const steps = byDay(values, axis, periods);
  const multiplies = values.every((value) => value >= 0) && steps.values.every((value) => value > 0);
  const columns = calendar.events.map((event, at) => ({
    name: String(at),
    values: effectsAt({ axis: steps.axis, effects: [{ ...event, effect: 1 }] }, 0, steps.values.length),
  }));
  const seen = columns.filter((column) => column.values.some(Boolean));
  const coefficients =
    seen.length === 0
      ? []
      : regress(
          multiplies ? steps.values.map(Math.log) : steps.values,
          [...spikeColumns(steps.values, steps.period, seen), ...seen],
          steps.period,
        );
  const found = columns.map(({ name }) => coefficients.find(({ term }) => term === name));
  const shown = (effect: number) =>
    Number.isFinite(effect) ? (multiplies ? 100 * Math.expm1(effect) : effect) : null;
  const report = calendar.events.map(({ name }, at): EventEffect => {
    const [effect, margin] = [found[at]?.estimate ?? NaN, 1.96 * (found[at]?.stdError ?? NaN)];
    return {
      event: name,
      days: sum(columns[at].values),
      effect: shown(effect),
      lower: shown(effect - margin),
      upper: shown(effect + margin),
      unit: multiplies ? "percent" : "amount",
    };
  });
  const effects = calendar.events.flatMap((event, at) =>
    found[at] ? { ...event, effect: found[at].estimate } : [],
  );
  const fitted: FittedEvents | undefined =
    effects.length > 0 ? { axis, multiplies, effects, lastYear: calendar.lastYear } : undefined;
  return { fitted, report };
}
