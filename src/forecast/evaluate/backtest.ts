import { messageOf, plural } from "../../runtime/errors";
import type { OriginForecast } from "../types";
import { fitWindow, projectWindow, type Setting, type WindowFit } from "./fit-window";
import { originsOf, type Effort } from "./plan";
import { intervalScorer, totalsOf, type Totals, type Trial } from "./scores";

/** The totals of the model's errors and of the seasonal naive baseline's, over the same forecasts. */
export type Compared = Record<"model" | "naive", Totals>;

export interface Backtest {
  fits: number;
  forecasts: OriginForecast[];
  overall: Compared;
  horizons: Compared[];
}

type Pair = Record<keyof Compared, Trial>;

export const compare = (pairs: Pair[]): Compared => ({
  model: totalsOf(pairs.map(({ model }) => model)),
  naive: totalsOf(pairs.map(({ naive }) => naive)),
});

/** Forecasts from one origin, and adds each step's trials to its list. */
function tryOrigin(setting: Setting, fit: WindowFit, from: number, start: number, trials: Pair[][]) {
  const { series, job, horizon } = setting;
  const steps = Math.min(horizon, series.values.length - start);
  const window = { origin: fit.from, from, to: start, steps };
  const [model, naive] = [fit, fit.naive].map(({ fitted }) => {
    const { projection, ...forecast } = projectWindow(setting, fitted, window);
    return { forecast, score: intervalScorer(projection, job.level) };
  });
  for (let step = 0; step < steps; step++) {
    if (series.isFilled[start + step]) continue;
    const actual = series.values[start + step];
    const trialOf = ({ forecast, score }: typeof model): Trial => ({
      actual,
      forecast: forecast.mean[step],
      scale: fit.scale,
      interval: score(step, actual),
    });
    trials[step].push({ model: trialOf(model), naive: trialOf(naive) });
  }
  return { start, ...model.forecast };
}

/** Rolling validation; or, in the sample, the same origins with the `final` fit. What goes wrong is added to `notes`. */
export async function runBacktest(
  setting: Setting,
  effort: Effort,
  final: WindowFit,
  notes: string[],
): Promise<Backtest | undefined> {
  const { job, series, horizon } = setting;
  const { kind, window, size, retrain, origins: asked = 0 } = job.backtest;
  const length = series.values.length;
  const origins = originsOf(job.backtest, effort.origins, { length, horizon, period: final.periods[0] ?? 1 });
  if (origins.length === 0) {
    notes.push(`With ${plural(length, "value")}, none is left for a back-test.`);
    return undefined;
  }
  if (origins.length < asked) notes.push(`There is room for only ${origins.length} of the ${asked} origins.`);
  const cycle = retrain ?? Math.ceil(origins.length / effort.fits);
  const trials = Array.from({ length: horizon }, (): Pair[] => []);
  const forecasts: OriginForecast[] = [];
  let fit = kind === "in-sample" ? final : undefined;
  let [fits, age, fault] = [0, 0, ""];
  for (const start of origins) {
    const from = window === "fixed" && kind === "rolling" ? start - (size ?? origins[0]) : 0;
    try {
      if (!fit || (kind === "rolling" && age >= cycle)) {
        fit = await fitWindow(setting, from, start);
        [fits, age] = [fits + 1, 0];
      }
      age++;
      forecasts.push(tryOrigin(setting, fit, from, start, trials));
    } catch (error) {
      fault = messageOf(error);
    }
  }
  if (fault)
    notes.push(
      `The back-test left out ${origins.length - forecasts.length} of ${plural(origins.length, "origin")}: ${fault}`,
    );
  if (forecasts.length === 0) return undefined;
  return { fits, forecasts, overall: compare(trials.flat()), horizons: trials.map(compare) };
}
