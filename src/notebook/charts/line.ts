import type { ColumnProfile } from "../../tables/types";
import { AGGREGATES } from "./aggregates";
import { byBins, byCategory, byColor, splitByColor } from "./grouping";
import type { ChartKind } from "./kind";
import { measure } from "./measure";
import { isLabel, isNumber, isTime, numberAxis, numberSql, type Source } from "./source";
import { aColor, aMeasure } from "./suggest";

const MOST_STEPS = 2000;

const aSequence = (free: ColumnProfile[]) =>
  free.find(isTime) ??
  free.find((column) => isNumber(column) && /^(year|month|week|day|time|t|epoch|step)$/i.test(column.name)) ??
  free.find(isNumber) ??
  free[0];

async function stepsOf(source: Source, x: ColumnProfile) {
  if (isLabel(x)) return byCategory(source, x);
  if (x.distinct > MOST_STEPS) return byBins(source, x, MOST_STEPS / 2);
  return { sql: numberSql(x), axis: numberAxis(x), positions: undefined, binWidth: undefined };
}

export const line: ChartKind = {
  label: "Line",
  channels: {
    x: { label: "X", suggest: aSequence },
    y: { label: "Y", none: "Count of rows", numbersOnly: true, suggest: aMeasure },
    color: {
      label: "Colour",
      none: "None",
      // Several rows at each x are usually several series.
      suggest: (free, rowCount, { x }) => (x!.distinct <= rowCount / 2 ? aColor(free, rowCount) : undefined),
    },
  },
  aggregates: "y",
  async draw(source, { x, y, color }, { aggregate }) {
    const steps = await stepsOf(source, x!);
    const colors = await byColor(source, color);
    const { keys, values, axis, placed } = await measure(source, [steps.sql, colors.sql], y, aggregate);
    source.noteUnplaced(placed, [isLabel(x!) ? undefined : x, y]);
    if (steps.binWidth) {
      const what = y ? AGGREGATES[aggregate].label.toLowerCase() : "count";
      const count = steps.positions.length.toLocaleString("en-US");
      source.notes.push(
        `"${x!.name}" is cut into ${count} equal spans, and the line shows the ${what} in each.`,
      );
    }
    const series = splitByColor(colors, keys[1]).map(({ name, rows }) => ({
      name,
      x: rows.map((row) => steps.positions?.[keys[0][row]] ?? keys[0][row]),
      y: rows.map((row) => values[row]),
    }));
    return { mark: "lines", series, x: steps.axis, y: axis, color: color && colors.axis };
  },
};
