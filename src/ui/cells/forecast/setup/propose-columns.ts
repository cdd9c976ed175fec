import { namesAmount, namesMoney, naming } from "../../../../forecast/series/value-names";
import { isMoment } from "../../../../runtime/reading/format";
import type { ColumnProfile } from "../../../../tables/types";
import { isNumeric, TIME_NAME } from "./suggest";

const SERIES_NAME = /^(series|series_id|unique_id)$/i;
const VALUE_NAME = /^(y|value|target)$/i;
const namesCode = naming("id key code zip postcode sku ean upc barcode phone no nr invoice");
const namesCalendar = naming("year quarter season month week weekday day hour holiday");
const namesShop = naming("shop store branch outlet location site filiale");
const namesSideDate = naming(
  "birth born dob due ship shipped shipping delivery required updated modified signup",
);
/**
 * A column with more values than this is not proposed for the series, because a newcomer is better served by their
 * total.
 */
const MAX_SHOPS = 50;

/** `order_id` and `order number`, but not `number of orders`. */
const isCode = (column: ColumnProfile, rowCount: number) =>
  column.type === "integer" &&
  (namesCode(column.name) ||
    namesShop(column.name) ||
    /(^index|.num(ber)?|#)$/i.test(column.name) ||
    (rowCount >= 50 && column.distinct === rowCount && column.max! - column.min! === rowCount - 1));

/** `20240131` or `2024 Q1`, unlike a month's number or name. */
const holdsYears = ({ min = 0, top }: ColumnProfile) => min > 19_000 || /\d{4}/.test(`${top?.[0].value}`);

/** The likely value, time and series of a table. Without a column of numbers there is no proposal. */
export function proposeColumns(profiles: ColumnProfile[], rowCount: number) {
  const varied = profiles.filter(({ distinct }) => distinct > 1);
  const labels = varied.filter(
    (column) => (column.type === "text" || isCode(column, rowCount)) && column.distinct <= rowCount / 2,
  );
  // Distinct values are only estimated in large tables.
  const tellsApart = (count: number) => count >= rowCount * 0.9;
  // A column names series only if each of its values has a row at a good share of the times. That holds for a shop, but
  // not for a customer.
  const seriesFor = (time: ColumnProfile) =>
    labels
      .filter((label) => label !== time && tellsApart(label.distinct * time.distinct))
      .filter(
        ({ distinct }) => distinct * time.distinct <= (time.distinct > rowCount / 2 ? 3 : 10) * rowCount,
      )
      .sort((a, b) => a.distinct - b.distinct)[0];
  const dated = varied.filter(({ type }) => isMoment(type));
  // A year column beside a month column is not proposed as the time, because its values repeat, and each year's rows
  // would be averaged.
  const time =
    dated.find(({ name }) => !namesSideDate(name)) ??
    dated.at(0) ??
    varied.find((each) => TIME_NAME.test(each.name) && (tellsApart(each.distinct) || seriesFor(each))) ??
    varied.find((each) => TIME_NAME.test(each.name) && holdsYears(each));
  const series =
    varied.find(({ name }) => SERIES_NAME.test(name)) ??
    (time && labels.find(({ name, distinct }) => namesShop(name) && distinct <= MAX_SHOPS)) ??
    (time && !tellsApart(time.distinct) ? seriesFor(time) : undefined);

  const numbers = profiles.filter((column) => isNumeric(column) && column !== time && column !== series);
  const measures = numbers.filter(
    (column) => column.distinct > 1 && !isCode(column, rowCount) && !TIME_NAME.test(column.name),
  );
  const amounts = measures.filter(({ name }) => namesAmount(name));
  const value =
    numbers.find(({ name }) => VALUE_NAME.test(name)) ??
    amounts.find(({ name }) => namesMoney(name)) ??
    amounts.at(0) ??
    // A few whole numbers, over and over, are more likely codes.
    measures.find(
      ({ name, type, distinct }) =>
        (type === "number" || distinct > Math.min(12, rowCount / 4)) && !namesCalendar(name),
    ) ??
    measures.at(0) ??
    numbers.at(-1);
  return value && { value: value.name, time: time?.name, series: series?.name };
}
