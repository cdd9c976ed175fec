import { isTotal } from "../../../notebook/charts/aggregates";
import type { ChartSettings } from "../../../notebook/charts/settings";
import type { ColumnInfo } from "../../../runtime/column";

const isDate = ({ type }: ColumnInfo) => type === "date" || type === "timestamp";
const isSummary = ({ name, type }: ColumnInfo) =>
  (type === "number" || type === "integer") && (isTotal(name) || /^(mean|median|min|max)_./.test(name));

/** What a new chart starts as. A table of totals by one or two keys, as Group makes, is shown as bars. */
export function suggestChart(columns: ColumnInfo[]): Partial<ChartSettings> {
  const every = columns.some(isDate) ? ({ every: "auto" } as const) : {};
  const keys = columns.slice(0, Math.max(0, columns.findIndex(isSummary)));
  const summaries = columns.slice(keys.length);
  if (keys.length === 0 || keys.length > 2 || !summaries.every(isSummary)) return every;
  const x = keys.find(isDate) ?? keys[0];
  const y = summaries.find(({ name }) => name !== "rows") ?? summaries[0];
  return {
    chart: "bar",
    x: x.name,
    y: y.name,
    color: keys.find((key) => key !== x)?.name,
    aggregate: isTotal(y.name) ? "sum" : "mean",
    ...every,
  };
}
