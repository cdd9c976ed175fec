import { ar, arima, arma } from "./arima/kinds";
import { auto } from "./auto/auto";
import type { Forecaster } from "./kind";
import { arx, ary, regression, sary } from "./lagged/kinds";
import { mean, movingAverage, trend } from "./simple/averages";
import { naive, seasonalNaive } from "./simple/walks";
import { ets } from "./smoothing/ets";
import { theta } from "./smoothing/theta";
import { croston, sba, tsb } from "./sparse/kinds";

/** In the order that the page offers them. */
export const forecasters = {
  auto,
  naive,
  "seasonal-naive": seasonalNaive,
  mean,
  trend,
  "moving-average": movingAverage,
  ets,
  theta,
  croston,
  sba,
  tsb,
  ary,
  sary,
  arx,
  regression,
  ar,
  arma,
  arima,
};

export type ForecasterName = keyof typeof forecasters;

export const kindOfForecaster = (name: string) =>
  forecasters[name as ForecasterName] as unknown as Forecaster;
