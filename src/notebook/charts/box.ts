import { sum } from "../../numeric/summary";
import { ONE_GROUP } from "./grouping";
import { FACET, type ChartKind } from "./kind";
import { logged, rowsAboveZero } from "./log-axis";
import { measureSql } from "./measure";
import { placesAlong } from "./ranking";
import { bySeries } from "./series";
import { numberAxis, numberSql } from "./source";
import { aCategory, aMeasure } from "./suggest";

const MAX_OUTLIERS = 30;

export const box: ChartKind = {
  label: "Box",
  channels: {
    x: { label: "X", none: "None", suggest: (free, rowCount) => aCategory(free, Math.min(20, rowCount / 3)) },
    y: { label: "Y", numbersOnly: true, suggest: aMeasure },
    color: { label: "Colour", none: "None" },
    facet: FACET,
  },
  options: ["every", "sort", "top", "logY"],
  async draw(table, columns, settings) {
    const { x, y } = columns;
    const source = settings.logY ? await rowsAboveZero(table, y!) : table;
    const groups = x
      ? await placesAlong(source, x, measureSql(y, "median"), settings, { bins: 12, periods: 24 })
      : ONE_GROUP;
    const parts = await bySeries(source, columns);
    const judged = `
      with placed as (
        select * from (select ${groups.sql} as x, ${parts.sql} as color, ${numberSql(y!)} as y from ${source.from})
        where x is not null and y is not null and color is not null),
      quartiles as (select x, color, quantile_cont(y, [0.25, 0.5, 0.75]) as q from placed group by x, color)
      select x, color, y, q[1] as q1, q[2] as q2, q[3] as q3,
             y between q[1] - 1.5 * (q[3] - q[1]) and q[3] + 1.5 * (q[3] - q[1]) as inside
      from placed join quartiles using (x, color)`;
    const [xs, tints, low, q1, median, q3, high, counts, outside] = await source.numbers(
      `select x, color, min(y) filter (inside), min(q1), min(q2), min(q3), max(y) filter (inside),
              count(*)::double, (count(*) filter (not inside))::double
       from (${judged}) group by x, color order by x, color`,
    );
    const [outlierXs, outlierTints, outliers] = await source.numbers(
      `select x, color, y from (${judged}) where not inside and x >= 0
       qualify row_number() over (partition by x, color order by abs(y - q2) desc, y) <= ${MAX_OUTLIERS}`,
    );
    source.noteUnplaced(sum(counts), [groups.binWidth || groups.axis.ordered ? x : undefined, y]);
    if (sum(outside.filter((_, row) => xs[row] >= 0)) > outliers.length)
      source.notes.push(`Only the ${MAX_OUTLIERS} furthest outliers of each box are drawn.`);
    const series = parts
      .split(tints, (row) => xs[row] >= 0)
      .map(({ identity, rows }) => ({
        ...identity,
        boxes: rows.map((row) => ({
          x: groups.positions[xs[row]],
          low: Math.min(low[row], q1[row]),
          q1: q1[row],
          median: median[row],
          q3: q3[row],
          high: Math.max(high[row], q3[row]),
          outliers: outliers.filter((_, at) => outlierXs[at] === xs[row] && outlierTints[at] === tints[row]),
        })),
      }));
    return { mark: "boxes", series, x: groups.axis, y: logged(numberAxis(y!), settings.logY), ...parts.keys };
  },
};
