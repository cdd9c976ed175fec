import type { ColumnProfile } from "../../tables/types";
import { byCategory, hasFewValues, MAX_COLORS } from "./grouping";
import { FACET, type ChartKind } from "./kind";
import { logged, rowsAboveZero } from "./log-axis";
import { bySeries } from "./series";
import { isLabel, isNumber, numberAxis, numberSql, type Source } from "./source";
import { aColor, aMeasure } from "./suggest";
import { noteTrends, trendsOfRows } from "./trend";

export const MAX_POINTS = 4000;

const place = async (source: Source, column: ColumnProfile) =>
  isLabel(column) ? byCategory(source, column) : { sql: numberSql(column), axis: numberAxis(column) };

const suggest = (free: ColumnProfile[], rowCount: number) => aMeasure(free, rowCount) ?? free[0];

export const scatter: ChartKind = {
  label: "Scatter",
  channels: {
    x: { label: "X", suggest },
    y: { label: "Y", suggest },
    color: { label: "Colour", none: "None", suggest: aColor },
    facet: FACET,
  },
  options: ["logX", "logY", "trend"],
  async draw(table, { x, y, color, facet }, { seed, logX, logY, trend }) {
    const [isLogX, isLogY] = [logX && isNumber(x!), logY && isNumber(y!)];
    let source = isLogX ? await rowsAboveZero(table, x!) : table;
    if (isLogY) source = await rowsAboveZero(source, y!);
    const [across, up] = [await place(table, x!), await place(table, y!)];
    const [xAxis, yAxis] = [logged(across.axis, isLogX), logged(up.axis, isLogY)];
    const shaded = color && !hasFewValues(color, MAX_COLORS) ? color : undefined;
    const parts = await bySeries(table, { color: shaded ? undefined : color, facet });
    const points = `(
      select * from (
        select ${across.sql} as x, ${up.sql} as y, ${parts.sql} as series,
               ${shaded ? numberSql(shaded) : "0::double"} as shade, row_number() over () as at_row
        from ${source.from})
      where x is not null and y is not null and series is not null and shade is not null)`;
    const [[placed]] = await source.numbers(`select count(*)::double from ${points}`);
    const [xs, ys, groups, shades] = await source.numbers(
      `select x, y, series, shade from ${points}
       order by hash(xor(hash(at_row), hash(${seed}::bigint))) limit ${MAX_POINTS}`,
    );
    source.noteUnplaced(
      placed,
      [x, y, shaded].filter((column) => column && !isLabel(column)),
    );
    if (placed > MAX_POINTS) {
      const [shown, all] = [MAX_POINTS, placed].map((count) => count.toLocaleString("en-US"));
      source.notes.push(
        `Showing a random ${shown} of ${all} rows (seed ${seed}). A heat map counts them all.`,
      );
    }
    const canTrend = trend && !xAxis.categories && !yAxis.categories;
    const trends = canTrend ? await trendsOfRows(source, points, xAxis, yAxis) : undefined;
    const series = parts.split(groups).map(({ identity, group, rows }) => ({
      ...identity,
      x: rows.map((row) => xs[row]),
      y: rows.map((row) => ys[row]),
      shade: shaded && rows.map((row) => shades[row]),
      trend: trends?.get(group),
    }));
    if (trend) noteTrends(source, series, xAxis, yAxis);
    return {
      mark: "points",
      series,
      x: xAxis,
      y: yAxis,
      ...parts.keys,
      ...(shaded && { color: numberAxis(shaded) }),
    };
  },
};
