import type { ColumnInfo } from "../../../../runtime/column";
import type { ColumnProfile } from "../../../../tables/types";

const TIME_NAME = /^(t|ds|time|date|step|period|year|quarter|month|week|day|hour)$/i;
const SERIES_NAME = /^(series|series_id|unique_id)$/i;
const VALUE_NAME = /^(y|value|target)$/i;
const ID_NAME = /(^|[_ ])(id|index)$/i;

export const isNumeric = ({ type }: ColumnInfo) => type === "number" || type === "integer";
const isDated = ({ type }: ColumnInfo) => type === "date" || type === "timestamp";

export const mayBeSeries = (columns: ColumnInfo[]) =>
  columns.some((column) => isDated(column) || TIME_NAME.test(column.name));

/** The likely value, time and series of a table. Without a column of numbers there is no suggestion. */
export function suggestColumns(profiles: ColumnProfile[], rowCount: number) {
  const varied = profiles.filter(({ distinct }) => distinct > 1);
  const labels = varied.filter(
    (column) =>
      (column.type === "text" || (column.type === "integer" && ID_NAME.test(column.name))) &&
      column.distinct <= rowCount / 2,
  );
  // Distinct values are only estimated in large tables.
  const tellsApart = (count: number) => count >= rowCount * 0.9;
  const seriesFor = (time: ColumnProfile) =>
    labels
      .filter(({ distinct }) => tellsApart(distinct * time.distinct))
      .sort((a, b) => a.distinct - b.distinct)[0];
  // A year beside a month repeats, and would have each year's rows averaged.
  const time =
    varied.find(isDated) ??
    varied.find((each) => TIME_NAME.test(each.name) && (tellsApart(each.distinct) || seriesFor(each)));
  const series =
    varied.find(({ name }) => SERIES_NAME.test(name)) ??
    (time && !tellsApart(time.distinct) ? seriesFor(time) : undefined);
  const numbers = profiles.filter((column) => isNumeric(column) && column !== time && column !== series);
  const value =
    numbers.find(({ name }) => VALUE_NAME.test(name)) ??
    numbers.find(({ name, distinct }) => distinct > 1 && !TIME_NAME.test(name) && !ID_NAME.test(name)) ??
    numbers.at(-1);
  return value && { value: value.name, time: time?.name, series: series?.name };
}
