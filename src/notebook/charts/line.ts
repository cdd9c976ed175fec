import type { ColumnProfile } from "../../tables/types";
import { AGGREGATES } from "./aggregates";
import type { Series } from "./data";
import { byBins, byCategory } from "./grouping";
import { FACET, type ChartKind } from "./kind";
import { aboveZero, logged, rowsAboveZero } from "./log-axis";
import { addsUp, measure } from "./measure";
import { byPeriod } from "./periods";
import { bySeries } from "./series";
import { isLabel, isNumber, isTime, numberAxis, numberSql, type Source } from "./source";
import { aColor, aMeasure } from "./suggest";
import { noteTrends, trendOfPoints } from "./trend";

const MAX_STEPS = 2000;

const aSequence = (free: ColumnProfile[]) =>
  free.find(isTime) ??
  free.find((column) => isNumber(column) && /^(year|month|week|day|time|t|epoch|step)$/i.test(column.name)) ??
  free.find(isNumber) ??
  free[0];

async function stepsOf(source: Source, x: ColumnProfile) {
  if (isLabel(x)) return byCategory(source, x);
  if (x.distinct > MAX_STEPS) return byBins(source, x, MAX_STEPS / 2);
  return { sql: numberSql(x), axis: numberAxis(x), positions: undefined, binWidth: undefined };
}

/** A period without rows has a total of zero, which a line straight across it would hide. */
function withZeros(series: Series, starts: number[]): Series {
  const totals = new Map(series.x.map((start, at) => [start, series.y[at]]));
  const x = starts.filter((start) => start >= series.x[0] && start <= series.x.at(-1)!);
  return { ...series, x, y: x.map((start) => totals.get(start) ?? 0) };
}

export const line: ChartKind = {
  label: "Line",
  channels: {
    x: { label: "X", suggest: aSequence },
    y: { label: "Y", none: "Count of rows", numbersOnly: true, suggest: aMeasure },
    color: {
      label: "Colour",
      none: "None",
      // Several rows at each x usually belong to several series, so a column to colour by is suggested.
      suggest: (free, rowCount, { x }) => (x!.distinct <= rowCount / 2 ? aColor(free, rowCount) : undefined),
    },
    facet: FACET,
  },
  aggregates: "y",
  options: ["every", "logX", "logY", "trend"],
  async draw(table, columns, { aggregate, every, logX, logY, trend }) {
    const { x, y } = columns;
    const isLogX = logX && isNumber(x!);
    const source = isLogX ? await rowsAboveZero(table, x!) : table;
    const periods = await byPeriod(source, x!, every);
    const steps = periods
      ? {
          sql: periods.sql,
          axis: { title: periods.axis.title, scale: "date" as const },
          positions: periods.starts,
          binWidth: undefined,
        }
      : await stepsOf(source, x!);
    const parts = await bySeries(source, columns);
    const { keys, values, axis, placed } = await measure(source, [steps.sql, parts.sql], y, aggregate);
    source.noteUnplaced(placed, [isLabel(x!) ? undefined : x, y]);
    if (steps.binWidth) {
      const what = y ? AGGREGATES[aggregate].label.toLowerCase() : "count";
      const count = steps.positions.length.toLocaleString("en-US");
      source.notes.push(
        `"${x!.name}" is cut into ${count} equal spans, and the line shows the ${what} in each.`,
      );
    }
    let series: Series[] = parts.split(keys[1]).map(({ identity, rows }) => ({
      ...identity,
      x: rows.map((row) => steps.positions?.[keys[0][row]] ?? keys[0][row]),
      y: rows.map((row) => values[row]),
    }));
    if (periods && addsUp(y, aggregate)) {
      series = series.map((each) => withZeros(each, periods.starts));
      if (periods.unfinished) source.notes.push(periods.unfinished);
    }
    const [across, up] = [logged(steps.axis, isLogX), logged(axis, logY)];
    series = aboveZero(source, series, up, "point");
    if (trend) {
      if (!across.categories) for (const each of series) each.trend = trendOfPoints(each, across, up);
      noteTrends(source, series, across, up);
    }
    return { mark: "lines", series, x: across, y: up, ...parts.keys };
  },
};
