import type { Spike } from "../runtime/forecast/adjusted";
import type { ForecasterFile } from "../runtime/forecast/file";
import type { Axis } from "../runtime/forecast/times";
import type { EventTable } from "./adjust/event-table";
import type { EventEffect } from "./adjust/effects";
import type { ForecasterFit } from "./kind";
import type { ForecastSettings } from "./schema";

export type { Axis, ForecasterFile };

/** The cell's settings, checked: `level` is a share, and `params` have their defaults. */
export interface ForecastJob extends ForecastSettings {
  /** The future table has no series column, so its rows hold for every series. */
  futureIsShared: boolean;
  eventTable?: EventTable;
  /** How the table's columns were read, for the forecaster to carry. */
  reading?: ForecasterFile["reading"];
  /** By table: the minutes that each row's time was ahead of UTC as it was written, where a file had offsets. */
  offsets?: Record<string, Int16Array | undefined>;
}

/** Null where there is nothing to divide by. sMAPE is in percent, from 0 to 200; coverage is a share. */
export type Scores = Record<
  "mae" | "rmse" | "smape" | "mase" | "r2" | "coverage" | "width" | "intervalScore" | "wis",
  number | null
>;

export interface HorizonScores {
  horizon: number;
  /** Forecasts that were scored. */
  count: number;
  metrics: Scores;
  /** The scores of the seasonal naive baseline, from the same origins. */
  baseline: Scores;
}

interface Band {
  level: number;
  lower: number[];
  upper: number[];
}

/** The forecasts made at one origin, one for each step ahead, cut off at the series' end. */
export interface OriginForecast {
  /** The position of the first value forecast. All before it was known. */
  start: number;
  mean: number[];
  lower: number[];
  upper: number[];
}

export interface SeriesBacktest {
  origins: number;
  fits: number;
  metrics: Scores;
  baseline: Scores;
  /** Kept when there are few series. */
  horizons?: HorizonScores[];
  /** The latest origins, as many as there is room for, oldest first. `history` covers them. */
  forecasts: OriginForecast[];
}

/** A position counts steps from a series' first value. `timesOf(axis, start, count)` gives their times. */
export interface SeriesReport extends Pick<ForecasterFit, "description" | "coefficients" | "candidates"> {
  name: string;
  axis: Axis;
  /** Such as "monthly". */
  frequency: string;
  periods: number[];
  /** The length of the whole series, which is also the position of the first forecast. */
  length: number;
  /** The end of the series, from position `start`. A residual is `values[i] - fitted[i]`. */
  history: {
    start: number;
    values: number[];
    /** One-step forecasts in the sample. */
    fitted: (number | null)[];
    /** Positions whose value was filled in. They are never scored. */
    filled: number[];
  };
  /** At the cell's level. */
  forecast: { mean: number[]; lower: number[]; upper: number[] };
  /** Narrower intervals for the fan, widest first. */
  bands: Band[];
  /** Of the one-step forecasts in the sample. They have no intervals. */
  inSample: Scores;
  backtest?: SeriesBacktest;
  spikes?: (Spike & { isIgnored: boolean })[];
  /** Set if the cell has holidays or events. */
  events?: EventEffect[];
  notes: string[];
}

export interface ForecastReport {
  model: string;
  value: string;
  /** The commonest frequency among the series. */
  frequency: string;
  periods: number[];
  horizon: number;
  level: number;
  /** What `metrics` were measured on. With "one-step" there was no back-test, and they are the series' `inSample`. */
  scoredOn: "rolling" | "in-sample" | "one-step";
  /** How many series they cover. */
  scoredSeries: number;
  metrics: Scores;
  /** The scores of the seasonal naive baseline. */
  baseline: Scores;
  horizons: HorizonScores[];
  /** The model's coefficients, if there is just one series. */
  coefficients?: ForecasterFit["coefficients"];
  series: SeriesReport[];
  failures: { series: string; error: string }[];
  /** Set if no series has a forecast. */
  failure?: string;
  /** The name of the last series, if that is the sum of the others. It is no part of `metrics`. */
  total?: string;
  /** Set if rows were averaged that may be meant to add up. It is among the `notes` too. */
  warning?: string;
  notes: string[];
}

export interface ForecastResult {
  model?: ForecasterFile;
  report: ForecastReport;
}
