import { adjust, type Adjustments } from "../../runtime/forecast/adjusted";
import type { FittedForecaster } from "../../runtime/forecast/projectors";
import type { Training } from "../kind";
import { kindOfForecaster } from "../registry";
import { periodsFor, type Seasons } from "../series/periods";
import type { ForecastJob } from "../types";
import type { EventCalendar } from "./calendar";
import { findSpikes, type FoundSpike } from "./spikes";

type Settings = Pick<ForecastJob, "model" | "params" | "allowNegative" | "spikes">;

const hasFloor = ({ allowNegative }: Settings, values: Float64Array) =>
  !allowNegative && values.every((value) => value >= 0);

function adjusted(model: FittedForecaster, { floor, spikes, events }: Adjustments): FittedForecaster {
  const adjustments = {
    ...(floor && { floor }),
    ...(spikes?.length && { spikes }),
    ...(events && { events }),
  };
  return Object.keys(adjustments).length > 0 ? { kind: "adjusted", model, ...adjustments } : model;
}

export const withFloor = (model: FittedForecaster, settings: Settings, values: Float64Array) =>
  adjusted(model, { floor: hasFloor(settings, values) });

const without = (values: Float64Array, spikes: FoundSpike[]) =>
  adjust({ spikes }, { values, offset: 0 }).plain;

/** Fits the cell's model to a series without its events and spikes. `from` is the position of its first value. */
export async function fitAdjusted(
  settings: Settings,
  { seasons, calendar, from = 0 }: { seasons: Seasons; calendar?: EventCalendar; from?: number },
  training: Omit<Training, "periods">,
) {
  const kind = kindOfForecaster(settings.model);
  const { values } = training;
  const ignores = settings.spikes ? settings.spikes === "ignore" : kind.ignoresSpikes;
  let periods = periodsFor(seasons, values);
  // A huge spike can hide a season that is found from the values.
  if (ignores && !seasons.given && !seasons.calendar && periods.length === 0)
    periods = periodsFor(seasons, without(values, findSpikes(values, [])));
  const events = calendar && (await import("./effects")).fitEvents(calendar, from, values, periods);
  const history = { values, offset: 0 };
  // A peak that has come twice is no one-off, though the history is too short for a model of its season.
  const cycles = (periods.length > 0 && !seasons.given && seasons.calendar) || periods;
  const found = findSpikes(adjust({ events: events?.fitted }, history).plain, cycles);
  const spikes = found.map(({ at, usual, isDoubtful }) => ({
    spike: { at, value: values[at], usual },
    isIgnored: Boolean(ignores) && !isDoubtful,
  }));
  const adjustments = {
    floor: hasFloor(settings, values),
    spikes: spikes.filter(({ isIgnored }) => isIgnored).map(({ spike }) => spike),
    events: events?.fitted,
  };
  const { plain, restore } = adjust(adjustments, history);
  const fit = await kind.fit(settings.params, { ...training, values: plain, periods });
  const least = adjustments.floor ? 0 : -Infinity;
  return {
    ...fit,
    fitted: adjusted(fit.fitted, adjustments),
    inSample: fit.inSample.map((value, at) => Math.max(least, restore(value, at))),
    periods,
    spikes: spikes.map(({ spike: { at, value, usual }, isIgnored }) => ({
      at,
      value,
      usual: restore(usual, at),
      isIgnored,
    })),
    events: events?.report,
  };
}
