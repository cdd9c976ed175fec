import type { TrainedReading } from "../reading/format";
import type { Ends } from "./edges";
import type { FittedForecaster } from "./projectors";
import type { Axis } from "./times";

export const FORECASTER_FORMAT = "modelpad-forecaster";
/** The newest that is read. A file states the oldest version that can hold it. */
export const FORECASTER_VERSION = 2;
export const MAX_STEPS_AHEAD = 10_000;

export interface SeriesModel {
  name: string;
  axis: Axis;
  /** The season that gaps are filled from; 1 for none. */
  fillPeriod: number;
  fitted: FittedForecaster;
  /** What it was fitted on, with gaps filled. */
  values: number[];
  /** Each runs on past `values`, as far as its future was given. Empty if this series does without. */
  regressors: number[][];
  /** With the axis' `every`: what it takes to go on gathering rows. */
  records?: Ends & {
    /** The time of the last row that was seen. */
    until: number;
    /** The values of its period, finished or not. Unless they are averaged, they have been made one. */
    lastPeriod: number[];
  };
}

/** An exported forecaster. */
export interface ForecasterFile {
  format: typeof FORECASTER_FORMAT;
  version: number;
  model: string;
  /** The names that rows of newer history are read by. */
  columns: { value: string; time?: string; series?: string; regressors: string[] };
  horizon: number;
  level: number;
  gaps: "carry" | "zero" | "interpolate";
  repeats: "mean" | "sum" | "last";
  /** The series omit their zeros, so each runs on to the last time that any has. */
  sharesEnd?: boolean;
  /** The name of the last series, if that is the sum of the others. */
  total?: string;
  /** Without it, newer history must be spelt as JavaScript would. */
  reading?: TrainedReading;
  series: SeriesModel[];
}
