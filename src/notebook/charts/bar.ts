import type { AggregateName } from "./aggregates";
import type { Figure } from "./data";
import { alongAxis, byColor, splitByColor, type Grouping } from "./grouping";
import type { ChartKind, Columns } from "./kind";
import { measure } from "./measure";
import { isLabel, type Source } from "./source";
import { aCategory, aMeasure } from "./suggest";

export async function drawBars(
  source: Source,
  groups: Grouping,
  { x, y, color }: Columns,
  aggregate: AggregateName,
): Promise<Figure> {
  const colors = await byColor(source, color);
  const { keys, values, axis, placed } = await measure(source, [groups.sql, colors.sql], y, aggregate);
  source.noteUnplaced(placed, [groups.binWidth ? x : undefined, y]);
  // One bar for all the rare categories would dwarf the others.
  const shown = splitByColor(colors, keys[1]).map(({ name, rows }) => ({
    name,
    rows: rows.filter((row) => keys[0][row] >= 0),
  }));
  return {
    mark: "bars",
    series: shown.map(({ name, rows }) => ({
      name,
      x: rows.map((row) => groups.positions[keys[0][row]]),
      y: rows.map((row) => values[row]),
    })),
    // Counts and sums add up to something; means do not.
    stacked: !y || aggregate === "sum" || color === x,
    binWidth: groups.binWidth,
    x: groups.axis,
    y: axis,
    color: color && colors.axis,
  };
}

export const bar: ChartKind = {
  label: "Bar",
  channels: {
    x: { label: "X", suggest: (free) => aCategory(free, 40) ?? free.find(isLabel) ?? free[0] },
    y: {
      label: "Y",
      none: "Count of rows",
      numbersOnly: true,
      // With one row a bar, counting would say nothing.
      suggest: (free, rowCount, { x }) => (x!.distinct === rowCount ? aMeasure(free, rowCount) : undefined),
    },
    color: { label: "Colour", none: "None" },
  },
  aggregates: "y",
  draw: async (source, columns, { aggregate }) =>
    drawBars(source, await alongAxis(source, columns.x!, 30, true), columns, aggregate),
};
