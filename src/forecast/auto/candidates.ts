import type { Training } from "../kind";
import { isSparse } from "../sparse/is-sparse";

/** A forecaster of the registry, with its settings. */
export interface Candidate {
  label: string;
  model: string;
  params?: Record<string, unknown>;
  /** Too slow to fit more than once in the back-test. */
  slow?: boolean;
  /** Multiplies its back-test error when candidates are ranked and weighted. */
  handicap?: number;
}

/** A longer season costs ARIMA's search too much, and comes with enough values for regressions. */
const MAX_ARIMA_SEASON_LENGTH = 12;

export const SPARSE_BOUNDS: Candidate = { label: "TSB", model: "tsb" };

const seasonalNaive = (period: number): Candidate => ({
  label: `Seasonal naive (${period})`,
  model: "seasonal-naive",
  params: { period },
});

/** With this much of a long season, the regressions do better than smoothing, at a fraction of its cost. */
const hasManyCycles = ({ values, periods }: Training) =>
  periods[0] > MAX_ARIMA_SEASON_LENGTH && values.length >= 15 * periods[0];

function regressions(training: Training): Candidate[] {
  const { values, periods } = training;
  const [first, last] = [periods[0], periods.at(-1)!].map(Math.round);
  const seasons = periods.map(Math.round);
  const cycles = Math.min(7, Math.floor(values.length / first / 4));
  const eachCycle = Array.from({ length: cycles }, (_, at) => first * (at + 1));
  const designs = {
    "many lags": {
      p: 3,
      lags: [
        first - 1,
        first + 2,
        last - 1,
        last + 2,
        last + 1,
        ...eachCycle.flatMap((lag) => [lag, lag + 1]),
      ],
    },
    "whole seasons": { p: 0, lags: eachCycle },
    ...(!hasManyCycles(training) && {
      "few lags": { p: 1, lags: seasons.map((period) => period + 1) },
      waves: { p: 2, fourier: 4 },
    }),
  };
  const transforms = values.every((value) => value > 0) ? ["none", "log"] : ["none"];
  return Object.entries(designs).flatMap(([name, design]) =>
    transforms.map((transform) => ({
      label: `SARY, ${name}${transform === "log" ? ", log" : ""}`,
      model: "sary",
      params: { ...design, transform, bounded: true },
    })),
  );
}

export function candidatesFor(training: Training): Candidate[] {
  const { periods, regressors } = training;
  const hasArima = !(periods[0] > MAX_ARIMA_SEASON_LENGTH);
  // ETS and ARIMA have the walks and Theta as special cases, so a narrow win by one of those is mostly luck.
  const [ofWalks, ofTheta] = hasArima ? [3, 1.5] : [1, 1];
  const walks = [{ label: "Random walk", model: "naive" }, ...periods.map(Math.round).map(seasonalNaive)];
  const candidates: Candidate[] = [
    ...walks.map((walk) => ({ ...walk, handicap: ofWalks })),
    { label: "Theta", model: "theta", slow: true, handicap: ofTheta },
  ];
  if (!hasManyCycles(training)) candidates.push({ label: "ETS", model: "ets", slow: true });
  if (hasArima) candidates.push({ label: "ARIMA", model: "arima", slow: true });
  if (periods.some((period) => period > MAX_ARIMA_SEASON_LENGTH)) candidates.push(...regressions(training));
  if (isSparse(training.values)) candidates.push({ label: "SBA", model: "sba" }, SPARSE_BOUNDS);
  if (regressors.length > 0) {
    const lags = periods.map((period) => Math.round(period) + 1);
    candidates.push(
      { label: "ARX", model: "arx", params: { p: 2, seasonalLags: 1, lags } },
      {
        label: "ARX, selected",
        model: "arx",
        params: { seasonalLags: 1, trend: "linear", selection: "stepwise", criterion: "bic" },
      },
    );
  }
  return candidates;
}
