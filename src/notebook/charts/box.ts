import { sum } from "../../numeric/summary";
import { alongAxis, byColor, ONE_GROUP, splitByColor } from "./grouping";
import type { ChartKind } from "./kind";
import { numberAxis, numberSql } from "./source";
import { aCategory, aMeasure } from "./suggest";

const MOST_OUTLIERS = 30;

export const box: ChartKind = {
  label: "Box",
  channels: {
    x: { label: "X", none: "None", suggest: (free, rowCount) => aCategory(free, Math.min(20, rowCount / 3)) },
    y: { label: "Y", numbersOnly: true, suggest: aMeasure },
    color: { label: "Colour", none: "None" },
  },
  async draw(source, { x, y, color }) {
    const groups = x ? await alongAxis(source, x, 12) : ONE_GROUP;
    const colors = await byColor(source, color);
    const judged = `
      with placed as (
        select * from (select ${groups.sql} as x, ${colors.sql} as color, ${numberSql(y!)} as y from ${source.from})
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
      `select x, color, y from (${judged}) where not inside
       qualify row_number() over (partition by x, color order by abs(y - q2) desc, y) <= ${MOST_OUTLIERS}`,
    );
    source.noteUnplaced(sum(counts), [groups.binWidth ? x : undefined, y]);
    if (sum(outside) > outliers.length)
      source.notes.push(`Only the ${MOST_OUTLIERS} furthest outliers of each box are drawn.`);
    const series = splitByColor(colors, tints).map(({ name, rows }) => ({
      name,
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
    return { mark: "boxes", series, x: groups.axis, y: numberAxis(y!), color: color && colors.axis };
  },
};
