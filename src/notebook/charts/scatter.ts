import type { ColumnProfile } from "../../tables/types";
import { byCategory, byColor, hasFewColors, splitByColor } from "./grouping";
import type { ChartKind } from "./kind";
import { isLabel, numberAxis, numberSql, type Source } from "./source";
import { aColor, aMeasure } from "./suggest";

export const MOST_POINTS = 4000;

const place = async (source: Source, column: ColumnProfile) =>
  isLabel(column) ? byCategory(source, column) : { sql: numberSql(column), axis: numberAxis(column) };

const suggest = (free: ColumnProfile[], rowCount: number) => aMeasure(free, rowCount) ?? free[0];

export const scatter: ChartKind = {
  label: "Scatter",
  channels: {
    x: { label: "X", suggest },
    y: { label: "Y", suggest },
    color: { label: "Colour", none: "None", suggest: aColor },
  },
  async draw(source, { x, y, color }, { seed }) {
    const [across, up] = [await place(source, x!), await place(source, y!)];
    const shaded = color && !hasFewColors(color) ? color : undefined;
    const colors = await byColor(source, shaded ? undefined : color);
    const points = `(
      select * from (
        select ${across.sql} as x, ${up.sql} as y, ${shaded ? numberSql(shaded) : colors.sql} as color,
               row_number() over () as at_row
        from ${source.from})
      where x is not null and y is not null and color is not null)`;
    const [[placed]] = await source.numbers(`select count(*)::double from ${points}`);
    const [xs, ys, tints] = await source.numbers(
      `select x, y, color from ${points} order by hash(xor(hash(at_row), hash(${seed}::bigint))) limit ${MOST_POINTS}`,
    );
    source.noteUnplaced(
      placed,
      [x, y, shaded].filter((column) => column && !isLabel(column)),
    );
    if (placed > MOST_POINTS) {
      const [shown, all] = [MOST_POINTS, placed].map((count) => count.toLocaleString("en-US"));
      source.notes.push(
        `Showing a random ${shown} of ${all} rows (seed ${seed}). A heat map counts them all.`,
      );
    }
    const series = shaded
      ? [{ name: "", x: xs, y: ys, shade: tints }]
      : splitByColor(colors, tints).map(({ name, rows }) => ({
          name,
          x: rows.map((row) => xs[row]),
          y: rows.map((row) => ys[row]),
        }));
    return {
      mark: "points",
      series,
      x: across.axis,
      y: up.axis,
      color: shaded ? numberAxis(shaded) : color && colors.axis,
    };
  },
};
