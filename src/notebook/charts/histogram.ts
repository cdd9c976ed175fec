import { drawBars } from "./bar";
import { byBins, byCategory, byLogBins } from "./grouping";
import { FACET, type ChartKind } from "./kind";
import { rowsAboveZero } from "./log-axis";
import { byPeriod } from "./periods";
import { isLabel, isNumber } from "./source";
import { aMeasure } from "./suggest";

/** The Rice rule, 2 n^(1/3), within what can be seen. */
const usualBins = (rows: number) => Math.min(80, Math.max(10, 2 * Math.cbrt(rows)));

export const histogram: ChartKind = {
  label: "Histogram",
  channels: {
    x: { label: "X", suggest: (free, rowCount) => aMeasure(free, rowCount) ?? free[0] },
    color: { label: "Colour", none: "None" },
    facet: FACET,
  },
  options: ["bins", "every", "stacked", "logX", "logY"],
  async draw(source, columns, settings) {
    const x = columns.x!;
    const { bins = usualBins(source.rowCount), every, logX } = settings;
    if (logX && isNumber(x)) {
      const rows = await rowsAboveZero(source, x);
      // plotly cannot set bars of unequal widths side by side.
      return drawBars(rows, await byLogBins(rows, x, bins), columns, { ...settings, stacked: true });
    }
    const groups = isLabel(x)
      ? await byCategory(source, x, { hideRest: true })
      : ((await byPeriod(source, x, every)) ?? (await byBins(source, x, bins)));
    return drawBars(source, groups, columns, settings);
  },
};
