import { mean, sum } from "../../numeric/summary";
import type { Axis, Series, Trend } from "./data";
import { DAY } from "./grouping";
import type { Source } from "./source";

/**
 * The sums that a least-squares line needs. They are in the axes' own scales, so of logarithms on a log axis. `xx`,
 * `xy` and `yy` are taken about the means.
 */
interface Moments {
  from: number;
  to: number;
  meanX: number;
  meanY: number;
  xx: number;
  xy: number;
  yy: number;
}

const isLog = (axis: Axis) => axis.scale === "log";

function lineOf({ from, to, meanX, meanY, xx, xy, yy }: Moments, x: Axis, y: Axis): Trend | undefined {
  if (!(to > from && xx > 0)) return undefined;
  const slope = xy / xx;
  const back = (axis: Axis, value: number) => (isLog(axis) ? 10 ** value : value);
  return {
    x: [from, to].map((end) => back(x, end)),
    y: [from, to].map((end) => back(y, meanY + slope * (end - meanX))),
    slope,
    r2: yy > 0 ? (xy / xx) * (xy / yy) : undefined,
  };
}

export function trendOfPoints(points: Series, x: Axis, y: Axis): Trend | undefined {
  const [xs, ys] = [
    isLog(x) ? points.x.map(Math.log10) : points.x,
    isLog(y) ? points.y.map(Math.log10) : points.y,
  ];
  const [meanX, meanY] = [mean(xs), mean(ys)];
  const [dx, dy] = [xs.map((value) => value - meanX), ys.map((value) => value - meanY)];
  const dot = (a: number[], b: number[]) => sum(a.map((value, at) => value * b[at]));
  const [from, to] = [Math.min(...xs), Math.max(...xs)];
  return lineOf({ from, to, meanX, meanY, xx: dot(dx, dx), xy: dot(dx, dy), yy: dot(dy, dy) }, x, y);
}

/** The trend of each series, fitted to all rows of `points`, which is a query with the columns x, y and series. */
export async function trendsOfRows(source: Source, points: string, x: Axis, y: Axis) {
  const [groups, from, to, meanX, meanY, xx, xy, yy] = await source.numbers(
    `select series, min(u), max(u), avg(u), avg(v), regr_sxx(v, u), regr_sxy(v, u), regr_syy(v, u)
     from (select series, ${isLog(x) ? "log10(x)" : "x"} as u, ${isLog(y) ? "log10(y)" : "y"} as v from ${points})
     group by series`,
  );
  return new Map(
    groups.map((group, at) => {
      const ends = { from: from[at], to: to[at], meanX: meanX[at], meanY: meanY[at] };
      return [group, lineOf({ ...ends, xx: xx[at], xy: xy[at], yy: yy[at] }, x, y)];
    }),
  );
}

const rounded = (value: number) =>
  value.toLocaleString("en-US", { maximumSignificantDigits: 3, signDisplay: "exceptZero" });

function describe({ slope, r2, x: [from, to] }: Trend, x: Axis, y: Axis): string {
  const [days, unit] = to - from > 730 * DAY ? [365.25, "a year"] : [1, "a day"];
  const [step, per] = isLog(x)
    ? [Math.log10(2), `when ${x.title} doubles`]
    : x.scale === "date"
      ? [days * DAY, unit]
      : [1, `for each 1 of ${x.title}`];
  const change = isLog(y) ? `${rounded(100 * (10 ** (slope * step) - 1))}%` : rounded(slope * step);
  return `${change} ${per}${r2 === undefined ? "" : ` (R² ${r2.toFixed(2)})`}`;
}

export function noteTrends(source: Source, series: Series[], x: Axis, y: Axis) {
  const fitted = series.filter(({ trend }) => trend);
  if (fitted.length === 0)
    source.notes.push("A trend line needs numbers or dates on both axes, and two different values of X.");
  else if (fitted.length > 4 || series[0].panel !== undefined)
    source.notes.push("Dashed lines are least-squares trends.");
  else {
    const parts = fitted.map(({ name, trend }) => `${name && `${name} `}${describe(trend!, x, y)}`);
    source.notes.push(`Trend: ${parts.join("; ")}.`);
  }
}
