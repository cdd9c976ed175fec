import type { ColumnInfo } from "../../../runtime/column";
import { InputError } from "../../../runtime/errors";
import { literal } from "../../sql/quote";
import { NUMBERS, TYPE_WORDS } from "../step";

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const MOMENT = /^\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(\.\d+)?)?)?$/;

/** SQL for what a user typed as a value of a column. */
export function valueSql(value: string, { name, type }: ColumnInfo): string {
  if (type === "text") return literal(value);
  const text = value.trim();
  const isMoment = type === "date" || type === "timestamp";
  if (NUMBERS.includes(type) && NUMBER.test(text)) return text;
  if (type === "boolean" && /^(true|false)$/i.test(text)) return text.toLowerCase();
  if (isMoment && MOMENT.test(text)) {
    return `${text.length > 10 ? "timestamp" : "date"} ${literal(text.length === 16 ? `${text}:00` : text)}`;
  }
  const example = isMoment ? "2024-01-31" : type === "boolean" ? "true" : "12.5";
  throw new InputError(
    `"${name}" holds ${TYPE_WORDS[type]}, and "${value}" is not one. Write it like ${example}.`,
  );
}

export const LIST_HELP = 'Put commas between values, and quotes round one that holds a comma: "Paris, TX".';

/** The items of `a, b, "c, d"`. As in CSV, a quote inside quotes is doubled. */
export function listedValues(text: string): string[] {
  return [...text.matchAll(/\s*(?:"((?:[^"]|"")*)"\s*|([^,]*))(?:,|$)/g)].flatMap(([, quoted, bare]) =>
    quoted !== undefined ? [quoted.replaceAll('""', '"')] : bare.trim() ? [bare.trim()] : [],
  );
}
