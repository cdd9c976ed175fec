import { check, isListOf, isObject, isSize } from "../checks";
import type { Row } from "../coerce";
import type { Value } from "../column";
import { InputError, messageOf, quotedList } from "../errors";
import type { ForecasterFile, SeriesModel } from "./file";
import { fillGaps, gather } from "./fill";
import { readHistory } from "./history";
import type { History } from "./projection";
import { project } from "./projectors";
import { readForecasterFile } from "./read-file";
import { positionOf, timesOf } from "./times";

export interface ForecastRequest {
  horizon?: number;
  /** Of the intervals, as a share. */
  level?: number;
  /** Left out: those in `history`, or else all. */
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

/** Longer gaps are more likely a mistaken time. */
const LONGEST_GAP = 1e6;

function positionsOf({ columns }: ForecasterFile, { axis, values }: SeriesModel, rows: Row[]): number[] {
  const { time: name, value } = columns;
  if (!name) {
    // Without times, rows follow the stored values, unless they start by repeating them.
    const repeated = values.filter((known, at) => rows[at] && known === (rows[at][value] || 0)).length;
    return rows.map((_, at) => at + (repeated > values.length / 2 ? 0 : values.length));
  }
  return rows.map(({ [name]: time }) => {
    const position = positionOf(axis, Number(time));
    if (position < values.length + LONGEST_GAP) return position;
    throw new InputError(`A row's "${name}" is missing or far beyond the history.`);
  });
}

/** The stored history, with the rows laid over it. */
function historyOf(file: ForecasterFile, series: SeriesModel, rows: Row[], horizon: number): History {
  const { columns, gaps, repeats } = file;
  const positions = positionsOf(file, series, rows);
  const read = (name: string) => rows.map((row) => Number(row[name]));
  const given = read(columns.value);
  const known = positions.filter((at, row) => at >= 0 && Number.isFinite(given[row])).sort((a, b) => a - b);
  const end = known.length > 0 ? known.at(-1)! + 1 : series.values.length;
  // Rows that start long after the stored history stand alone, rather than on invented values.
  const offset = known[0] - series.values.length > known.length + series.fillPeriod ? known[0] : 0;
  const shifted = positions.map((at) => at - offset);
  const overlay = (stored: number[], newer: number[], length: number, how: typeof repeats) =>
    gather(shifted, newer, length - offset, how).map((value, at) =>
      Number.isNaN(value) ? (stored[at + offset] ?? NaN) : value,
    );
  const used = series.regressors.length > 0 ? columns.regressors : [];
  const regressors = used.map((name, index) => {
    check(series.regressors[index], "a regressor is missing");
    const values = overlay(series.regressors[index], read(name), end + horizon, "mean");
    const lacking = values.findIndex((value, at) => Number.isNaN(value) && (!at || at >= end - offset));
    if (lacking < 0) return fillGaps(values, "carry");
    const [time] = timesOf(series.axis, lacking + offset, 1);
    throw new InputError(`"${name}" is needed for ${time}. Add a row with it, or shorten the horizon.`);
  });
  const values = fillGaps(overlay(series.values, given, end, repeats), gaps, series.fillPeriod);
  return { values, offset, regressors };
}

/** Readies an exported forecaster, given as JSON text or parsed. Throws if the file is damaged. */
export function loadForecaster(json: unknown): Forecaster {
  const file = readForecasterFile(json);
  const { columns } = file;
  const models = new Map(file.series.map((series) => [series.name, series]));
  const names = [...models.keys()];

  function forecastOne(name: string, rows: Row[], horizon: number, level: number): ForecastRow[] {
    const model = models.get(name);
    if (!model) throw new InputError(`The forecaster knows only ${quotedList(names)}.`);
    const history = historyOf(file, model, rows, horizon);
    const { mean, quantile } = project(model.fitted, history, horizon);
    const [lower, upper] = [quantile((1 - level) / 2), quantile((1 + level) / 2)];
    return timesOf(model.axis, history.offset + history.values.length, horizon).map((time, step) => ({
      series: name,
      time,
      forecast: mean[step],
      lower: lower[step],
      upper: upper[step],
    }));
  }

  function forecast({
    horizon = file.horizon,
    level = file.level,
    series,
    history = [],
  }: ForecastRequest = {}) {
    if (
      !isSize(horizon) ||
      horizon > LONGEST_GAP ||
      !(level > 0 && level < 1) ||
      !isListOf(history, isObject)
    )
      throw new InputError(
        "Give a whole horizon from 1 to a million, a level between 0 and 1, and history as rows.",
      );
    const groups = new Map<string, Row[]>();
    for (const row of readHistory(file, history).rows) {
      const name = (columns.series && row[columns.series]) ?? series ?? (names.length > 1 ? null : names[0]);
      if (name === null) throw new InputError(`Each row needs its series, in "${columns.series}".`);
      if (!groups.get(String(name))?.push(row)) groups.set(String(name), [row]);
    }
    const wanted = series === undefined ? (groups.size > 0 ? [...groups.keys()] : names) : [String(series)];
    return wanted.flatMap((name) => {
      try {
        return forecastOne(name, groups.get(name) ?? [], horizon, level);
      } catch (error) {
        throw new InputError(`Series "${name}": ${messageOf(error)}`);
      }
    });
  }

  const notes = (history: readonly Row[]) => readHistory(file, history).notes;
  return { columns, horizon: file.horizon, level: file.level, series: names, forecast, notes };
}
