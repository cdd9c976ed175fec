import type { ColumnInfo } from "../../runtime/column";
import type { Condition } from "../../tables/steps/conditions";
import { NUMBERS } from "../../tables/steps/find-column";
import type { Step } from "../../tables/steps/registry";
import { NUMBER_PATTERN } from "../../tables/steps/typed-values";
import type { ColumnProfile } from "../../tables/types";

// What a search, a tick or a drag asks for, as the conditions of a filter step.

const DAY = 86_400_000;
const isoOf = (time: number, length: number) => new Date(time).toJSON().slice(0, length).replace("T", " ");

const on = ({ name }: ColumnInfo, operator: Condition["operator"], value = ""): Condition => ({
  column: name,
  operator,
  value,
});

export const filterStep = (conditions: Condition[], match: "all" | "any" = "all"): Step => ({
  kind: "filter",
  match,
  conditions,
});

/** The first and last moment of a year, month or day such as 2024-03. */
function periodOf(text: string): [string, string] | undefined {
  const start = new Date(text);
  if (!/^\d{4}(-\d\d){0,2}$/.test(text) || !start.toJSON()?.startsWith(text)) return undefined;
  const [year, month = 12, day] = text.split("-").map(Number);
  const last = day ? text : isoOf(new Date(0).setUTCFullYear(year, month, 0), 10);
  return [isoOf(+start, 10), `${last} 23:59:59.999999`];
}

/** Text contains what is sought, a number equals it, and a date lies in it. */
export function searchConditions(search: string, columns: ColumnInfo[]): Condition[] {
  const text = search.trim();
  const period = periodOf(text);
  const isNumber = new RegExp(`^${NUMBER_PATTERN}$`).test(text) && Number.isFinite(Number(text));
  return columns.flatMap((column) => {
    if (column.type === "text") return on(column, "contains", text);
    if (column.type === "boolean") return /^(true|false)$/i.test(text) ? on(column, "=", text) : [];
    if (NUMBERS.includes(column.type)) return isNumber ? on(column, "=", text) : [];
    return period
      ? {
          ...on(column, "between", period[0]),
          upper: column.type === "date" ? period[1].slice(0, 10) : period[1],
        }
      : [];
  });
}

const listItem = (value: string) =>
  /^$|^\s|\s$|[",]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value;

/** Keeps the rows that have one of these values, or those that have none. `null` is a missing value. */
export function valuesFilter(column: ColumnInfo, values: (string | null)[], keeps: boolean): Step {
  const present = values.filter((value) => value !== null);
  const isList = column.type !== "boolean" && (present.length > 1 || present[0] === "");
  const conditions = isList
    ? [on(column, keeps ? "in" : "notIn", present.map(listItem).join(", "))]
    : present.map((value) => on(column, keeps ? "=" : "!=", value));
  if (values.includes(null)) conditions.push(on(column, keeps ? "missing" : "present"));
  return filterStep(conditions, keeps && conditions.length > 1 ? "any" : "all");
}

/** From `low` to `high`, both included. Either may be empty. */
export function rangeConditions(column: ColumnInfo, low: string, high: string): Condition[] {
  // A day's date alone would be its first moment.
  const upper = column.type === "timestamp" && high.length === 10 ? `${high} 23:59:59.999999` : high;
  if (low && upper) return [low === upper ? on(column, "=", low) : { ...on(column, "between", low), upper }];
  return low ? [on(column, ">=", low)] : upper ? [on(column, "<=", upper)] : [];
}

/** The values under the histogram's bars from `first` to `last`, as round as the bars allow. An end of the axis is left open. */
export function barsRange(
  { type, min = 0, max = 0, histogram = [] }: ColumnProfile,
  first: number,
  last: number,
) {
  const bars = histogram.length;
  const width = max / bars - min / bars;
  const [start, end] = [first, last + 1].map((bar) => min + (bar * (max - min)) / bars);
  function bounds(): [string, string] {
    if (type === "number") {
      const digits = (edge: number) =>
        Math.floor(Math.log10(Math.abs(edge) || width)) - Math.floor(Math.log10(width)) + 3;
      const [low, high] = [start, end].map((edge) =>
        digits(edge) < 1 ? 0 : Number(edge.toPrecision(Math.min(17, digits(edge)))),
      );
      return [String(low), String(high)];
    }
    const unit = type === "integer" ? 1 : type === "date" || width > 2 * DAY ? DAY : 1000;
    const low = Math.ceil(start / unit) * unit;
    const high = Math.max(low, (Math.ceil(end / unit) - 1) * unit);
    const write = (value: number) =>
      type === "integer" ? BigInt(value).toString() : isoOf(value, unit === DAY ? 10 : 19);
    return [write(low), write(high)];
  }
  const [low, high] = bounds();
  return { low: first > 0 ? low : "", high: last < bars - 1 ? high : "" };
}
