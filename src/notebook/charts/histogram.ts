import { drawBars } from "./bar";
import { byBins, byCategory } from "./grouping";
import type { ChartKind } from "./kind";
import { isLabel } from "./source";
import { aMeasure } from "./suggest";

/** The Rice rule, 2 n^(1/3), within what can be seen. */
const usualBins = (rows: number) => Math.min(80, Math.max(10, 2 * Math.cbrt(rows)));

export const histogram: ChartKind = {
  label: "Histogram",
  channels: {
    x: { label: "X", suggest: (free, rowCount) => aMeasure(free, rowCount) ?? free[0] },
    color: { label: "Colour", none: "None" },
  },
  binned: true,
  async draw(source, columns, { aggregate, bins = usualBins(source.rowCount) }) {
    const x = columns.x!;
    const groups = await (isLabel(x) ? byCategory(source, x, { hideRest: true }) : byBins(source, x, bins));
    return drawBars(source, groups, columns, aggregate);
  },
};
