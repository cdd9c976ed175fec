import { isListOf, isObject, isSize } from "../checks";
import type { Row } from "../coerce";
import type { Value } from "../column";
import { InputError } from "../errors";
import type { ForecasterFile } from "./file";
import { forecastAll, rowsOf } from "./forecast-all";
import { readHistory } from "./history";
import { MAX_GAP } from "./overlay";
import { readForecasterFile } from "./read-file";

export interface ForecastRequest {
  horizon?: number;
  /** Of the intervals, as a share. */
  level?: number;
  /** Left out: those in `history`; or all, if it is empty or they share an end or a total. */
  series?: string;
  /** Newer rows, by column name. The forecast starts after their last value; later rows give regressors. */
  history?: readonly Row[];
}

export interface ForecastRow {
  series: string;
  time: Value;
  forecast: number;
  lower: number;
  upper: number;
}

export interface Forecaster extends Pick<ForecasterFile, "columns" | "horizon" | "level"> {
  series: string[];
  forecast(request?: ForecastRequest): ForecastRow[];
  /** What is amiss with rows of newer history, as sentences. */
  notes(history: readonly Row[]): string[];
}

/** Readies an exported forecaster, given as JSON text or parsed. Throws if the file is damaged. */
export function loadForecaster(json: unknown): Forecaster {
  const file = readForecasterFile(json);

  function forecast({
    horizon = file.horizon,
    level = file.level,
    series,
    history = [],
  }: ForecastRequest = {}) {
    if (!isSize(horizon) || horizon > MAX_GAP || !(level > 0 && level < 1) || !isListOf(history, isObject))
      throw new InputError(
        "Give a whole horizon from 1 to a million, a level between 0 and 1, and history as rows.",
      );
    const request = { horizon, level, series: series?.toString() };
    return forecastAll(file, readHistory(file, history).rows, request, (message) => {
      throw new InputError(message);
    }).flatMap(rowsOf);
  }

  const notes = (history: readonly Row[]) => readHistory(file, history).notes;
  const { columns, horizon, level } = file;
  return { columns, horizon, level, series: file.series.map(({ name }) => name), forecast, notes };
}
