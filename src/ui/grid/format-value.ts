import type { ColumnType, Value } from "../../runtime/column";
import { formatNumber } from "../format";

const MAX_TEXT_LENGTH = 500;
const COMPACT = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 4 });

/** Numbers are rounded to fit, and never grouped: a year or a postcode is no quantity. */
export function formatValue(value: Exclude<Value, null>, type: ColumnType): string {
  if (type === "number" && typeof value === "number") {
    const size = Math.abs(value);
    if (size !== 0 && (size < 1e-4 || size >= 1e15)) return value.toExponential(4);
    return String(size < 1 ? Number(value.toPrecision(6)) : Number(value.toFixed(size < 1e5 ? 6 : 2)));
  }
  return fullText(value, type).slice(0, MAX_TEXT_LENGTH);
}

export const fullText = (value: Value, type: ColumnType) =>
  type === "timestamp" ? String(value ?? "").replace("T", " ") : String(value ?? "");

/** A point on a histogram's axis, given in the units of a `NumericColumn`. */
export function formatBound(value: number, type: ColumnType): string {
  if (type === "date" || type === "timestamp") return new Date(value).toJSON()?.slice(0, -14) ?? "";
  const size = Math.abs(value);
  if (size >= 1e6 && size < 1e15) return COMPACT.format(value);
  return type === "integer" && size < 10_000 ? String(value) : formatNumber(value, 4);
}
