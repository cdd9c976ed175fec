import type { ColumnProfile } from "../../tables/types";
import { alongAxis } from "./grouping";
import type { ChartKind } from "./kind";
import { measure } from "./measure";
import { byPeriod } from "./periods";
import { aCategory, aMeasure } from "./suggest";

const usualBins = (rows: number) => Math.min(60, Math.max(12, Math.sqrt(rows) / 2));

const suggest = (free: ColumnProfile[], rowCount: number) =>
  aMeasure(free, rowCount) ?? aCategory(free, 40) ?? free[0];

export const heatmap: ChartKind = {
  label: "Heat map",
  channels: {
    x: { label: "X", suggest },
    y: { label: "Y", suggest },
    color: { label: "Colour", none: "Count of rows", numbersOnly: true },
  },
  aggregates: "color",
  options: ["bins", "every"],
  async draw(source, { x, y, color }, { aggregate, every, bins = usualBins(source.rowCount) }) {
    const periods = await byPeriod(source, x!, every);
    const across = periods ?? (await alongAxis(source, x!, bins));
    const up = await alongAxis(source, y!, bins);
    const { keys, values, axis, placed } = await measure(source, [across.sql, up.sql], color, aggregate);
    source.noteUnplaced(placed, [
      across.binWidth || periods ? x : undefined,
      up.binWidth ? y : undefined,
      color,
    ]);
    const grid = up.positions.map(() => across.positions.map((): number | null => null));
    values.forEach((value, cell) => (grid[keys[1][cell]][keys[0][cell]] = value));
    return {
      mark: "cells",
      xs: across.positions,
      ys: up.positions,
      values: grid,
      x: across.axis,
      y: up.axis,
      color: axis,
    };
  },
};
