import type { ForecastReport, Scores, SeriesReport } from "../../forecast/types";
import { columnOfValues, numberColumn, textColumn, type Column } from "../../runtime/column";
import { timeAt, timesOf } from "../../runtime/forecast/times";
import { columnsOfRows } from "../row-table";

interface Entry {
  series: Pick<SeriesReport, "name" | "axis">;
  position: number;
  numbers: (number | null | undefined)[];
}

/** Times that the rows gave as labels, such as 202307, are labelled alike. */
function timeColumn(entries: Entry[]): Column {
  const { type, format, every } = entries[0].series.axis;
  if (format && !every)
    return columnOfValues(
      "time",
      entries.flatMap(({ series, position }) => timesOf(series.axis, position, 1)),
    );
  return {
    name: "time",
    type,
    values: Float64Array.from(entries, ({ series, position }) => timeAt(series.axis, position)),
  };
}

/** The columns `series` and `time`, then the entries' numbers under `names`. */
function timedColumns(entries: Entry[], names: string[]): Column[] {
  if (entries.length === 0) return [];
  return [
    textColumn(
      "series",
      entries.map(({ series }) => series.name),
    ),
    timeColumn(entries),
    ...names.map((name, at): Column => {
      const values = Float64Array.from(entries, ({ numbers }) => numbers[at] ?? NaN);
      return name === "horizon" ? { name, type: "integer", values } : numberColumn(name, values);
    }),
  ];
}

export const forecastColumns = (report: {
  series: Pick<SeriesReport, "name" | "axis" | "length" | "forecast">[];
}) =>
  timedColumns(
    report.series.flatMap((series) => {
      const { mean, lower, upper } = series.forecast;
      return mean.map((value, step) => ({
        series,
        position: series.length + step,
        numbers: [value, lower[step], upper[step]],
      }));
    }),
    ["forecast", "lower", "upper"],
  );

const actualAt = ({ history }: SeriesReport, position: number) =>
  history.filled.includes(position) ? null : history.values[position - history.start];

const backtestEntries = (series: SeriesReport): Entry[] =>
  (series.backtest?.forecasts ?? []).flatMap(({ start, mean, lower, upper }) =>
    mean.map((value, step) => ({
      series,
      position: start + step,
      numbers: [step + 1, actualAt(series, start + step), value, lower[step], upper[step]],
    })),
  );

const spikeEntries = (series: SeriesReport): Entry[] =>
  (series.spikes ?? []).map(({ at, value, usual, isIgnored }) => ({
    series,
    position: at,
    numbers: [value, usual, isIgnored ? usual : value],
  }));

/**
 * The back-test as a matrix. Each row holds the forecasts that were made for its time or, if `slanted`, those that were
 * made at its time.
 */
function matrixEntries(series: SeriesReport, slanted: boolean): Entry[] {
  const rows = new Map<number, Entry>();
  for (const { start, mean } of series.backtest?.forecasts ?? [])
    mean.forEach((value, step) => {
      const position = slanted ? start - 1 : start + step;
      if (!rows.has(position))
        rows.set(position, { series, position, numbers: [actualAt(series, position)] });
      rows.get(position)!.numbers[step + 1] = value;
    });
  return [...rows.values()].sort((a, b) => a.position - b.position);
}

const beside = (metrics: Scores, baseline?: Scores) => ({
  ...metrics,
  ...Object.fromEntries(Object.entries(baseline ?? {}).map(([name, score]) => [`naive_${name}`, score])),
});

/** A wider matrix is of no use as a table; `backtest` has every horizon. */
const MAX_MATRIX_COLUMNS = 400;

/** The further tables of a cell, by their part's name. Those without rows have no columns. */
export function partsOf({ series, horizon, horizons, failures }: ForecastReport): Record<string, Column[]> {
  const steps = Array.from({ length: Math.min(horizon, MAX_MATRIX_COLUMNS) }, (_, step) => `h${step + 1}`);
  const matrix = (slanted: boolean) =>
    timedColumns(
      series.flatMap((each) => matrixEntries(each, slanted)),
      ["actual", ...steps],
    );
  const rowsOf = (field: "coefficients" | "candidates" | "events") =>
    columnsOfRows(
      series.flatMap((each) => (each[field] ?? []).map((row) => ({ series: each.name, ...row }))),
    );
  return {
    series: columnsOfRows([
      ...series.map(({ name, description, length, backtest, notes }) => ({
        series: name,
        model: description,
        values: length,
        ...(backtest && beside(backtest.metrics, backtest.baseline)),
        notes: notes.join(" "),
      })),
      ...failures,
    ]),
    horizons: columnsOfRows(
      horizons.map(({ metrics, baseline, ...row }) => ({ ...row, ...beside(metrics, baseline) })),
    ),
    backtest: timedColumns(series.flatMap(backtestEntries), [
      "horizon",
      "actual",
      "forecast",
      "lower",
      "upper",
    ]),
    matrix: matrix(false),
    slanted: matrix(true),
    coefficients: rowsOf("coefficients"),
    candidates: rowsOf("candidates"),
    events: rowsOf("events"),
    spikes: timedColumns(series.flatMap(spikeEntries), ["actual", "usual", "fitted_to"]),
  };
}
