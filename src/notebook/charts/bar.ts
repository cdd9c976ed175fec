import type { Figure } from "./data";
import type { Grouping } from "./grouping";
import { FACET, type ChartKind, type Columns } from "./kind";
import { aboveZero, logged } from "./log-axis";
import { addsUp, measure, measureSql } from "./measure";
import type { Periods } from "./periods";
import { placesAlong } from "./ranking";
import { bySeries } from "./series";
import type { ChartSettings } from "./settings";
import { isLabel, type Source } from "./source";
import { aCategory, aMeasure } from "./suggest";

export async function drawBars(
  source: Source,
  groups: Grouping & Partial<Periods>,
  columns: Columns,
  { aggregate, stacked, logY }: ChartSettings,
): Promise<Figure> {
  const { x, y, color } = columns;
  const parts = await bySeries(source, columns);
  const { keys, values, axis, placed } = await measure(source, [groups.sql, parts.sql], y, aggregate);
  source.noteUnplaced(placed, [groups.binWidth || groups.starts ? x : undefined, y]);
  const isTotal = addsUp(y, aggregate);
  if (isTotal && groups.unfinished) source.notes.push(groups.unfinished);
  if (stacked && color && color !== x && logY)
    source.notes.push("On a log axis the parts of a stack are not in proportion.");
  // Rare categories (group -1) are left out, because one bar for all of them would dwarf the others.
  const series = parts
    .split(keys[1], (row) => keys[0][row] >= 0)
    .map(({ identity, rows }) => ({
      ...identity,
      x: rows.map((row) => groups.positions[keys[0][row]]),
      y: rows.map((row) => values[row]),
      widths: groups.widths && rows.map((row) => groups.widths![keys[0][row]]),
    }));
  const up = logged(axis, logY);
  return {
    mark: "bars",
    series: aboveZero(source, series, up, "bar"),
    stacked: color === x || (color ? (stacked ?? (isTotal && !logY)) : isTotal),
    binWidth: groups.binWidth,
    x: groups.axis,
    y: up,
    ...parts.keys,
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
      // If each bar has just one row, counting rows would say nothing, so a column of values is suggested.
      suggest: (free, rowCount, { x }) => (x!.distinct === rowCount ? aMeasure(free, rowCount) : undefined),
    },
    color: { label: "Colour", none: "None" },
    facet: FACET,
  },
  aggregates: "y",
  options: ["every", "sort", "top", "stacked", "logY"],
  async draw(source, columns, settings) {
    const size = measureSql(columns.y, settings.aggregate);
    const room = { bins: 30, periods: 60, hideRest: true };
    return drawBars(source, await placesAlong(source, columns.x!, size, settings, room), columns, settings);
  },
};
