import type { ColumnInfo, ColumnType } from "../../../runtime/column";
import { MAX_DECIMAL_DIGITS } from "../../convert/sql-types";
import { literal } from "../../sql/quote";
import { MOMENTS, NUMBERS } from "../find-column";
import type { Choice } from "../step";
import { NUMBER_PATTERN } from "../typed-values";
import { sqlName } from "./result";

// DuckDB's own casts round 2.5 to a whole number, read 0x1F as 31 and 01/02/03 as a day in the year 1.
// These give null for such values instead, so that they can be reported.

interface Options {
  places: number;
  round?: boolean;
  dates: keyof typeof DATE_ORDERS;
}

interface Conversion extends Choice {
  sql(column: ColumnInfo, options: Options): string;
}

export const DATE_ORDERS = {
  ymd: {
    label: "year first",
    pattern: String.raw`^(\d{4})[-/.](\d\d?)[-/.](\d\d?)`,
    iso: String.raw`\1-\2-\3`,
  },
  dmy: {
    label: "day first",
    pattern: String.raw`^(\d\d?)[-/.](\d\d?)[-/.](\d{4})`,
    iso: String.raw`\3-\2-\1`,
  },
  mdy: {
    label: "month first",
    pattern: String.raw`^(\d\d?)[-/.](\d\d?)[-/.](\d{4})`,
    iso: String.raw`\3-\1-\2`,
  },
};

const NUMBER_SOURCES: ColumnType[] = [...NUMBERS, "boolean", "text"];
const MOMENT_SOURCES: ColumnType[] = [...MOMENTS, "text"];

const castIf = (test: string, value: string, type: string) =>
  `case when ${test} then try_cast(${value} as ${type}) end`;
const asText = (column: ColumnInfo) =>
  column.type === "text" ? `trim(${sqlName(column)})` : `${sqlName(column)}::varchar`;
const isNumber = (text: string) => `regexp_full_match(${text}, ${literal(NUMBER_PATTERN)})`;

/** To a type with a fixed number of decimal places. Going by way of text keeps the digits that the user sees. */
function fixedPoint(column: ColumnInfo, type: string, places: number, round?: boolean): string {
  if (column.type === "boolean") return `try_cast(${sqlName(column)}::integer as ${type})`;
  if (column.type === "integer") return `try_cast(${sqlName(column)} as ${type})`;
  const text = asText(column);
  const fraction = String.raw`length(regexp_extract(${text}, '\.(\d*[1-9])', 1))`;
  const exponent = String.raw`coalesce(try_cast(regexp_extract(${text}, '[eE](.+)', 1) as double), 0)`;
  const fits = round ? isNumber(text) : `${isNumber(text)} and ${fraction} - ${exponent} <= ${places}`;
  // Reading 38 digits is many times slower than reading 18, so short plain numbers go first.
  const short = String.raw`-?\d{1,${Math.max(17 - places, 1)}}(\.${round ? String.raw`\d*` : String.raw`\d{0,${places}}0*`})?`;
  const quick = `when regexp_full_match(${text}, '${short}') then ${text}::decimal(18, ${places})::${type}\n  `;
  return `case ${places < 17 ? quick : ""}when ${fits} then try_cast(${text} as ${type}) end`;
}

function toDouble(column: ColumnInfo, { round }: Options): string {
  const [value, text] = [sqlName(column), asText(column)];
  if (column.type === "text")
    return castIf(`${isNumber(text)} and isfinite(try_cast(${text} as double))`, text, "double");
  if (column.type === "integer" && !round)
    return castIf(`try_cast(${value}::double as hugeint) = ${value}`, value, "double");
  return `${value}::double`;
}

function toBoolean(column: ColumnInfo): string {
  const value = sqlName(column);
  if (column.type !== "text") return castIf(`${value} in (0, 1)`, value, "boolean");
  const word = `lower(trim(${value}))`;
  return `case when ${word} in ('true', 't', 'yes', 'y', '1') then true when ${word} in ('false', 'f', 'no', 'n', '0') then false end`;
}

function toTimestamp(column: ColumnInfo, { dates }: Options): string {
  if (column.type !== "text") return `${sqlName(column)}::timestamp`;
  const [text, { pattern, iso }] = [asText(column), DATE_ORDERS[dates]];
  const reordered = `regexp_replace(${text}, ${literal(pattern)}, ${literal(iso)})`;
  return castIf(`regexp_matches(${text}, ${literal(`${pattern}($|[ T])`)})`, reordered, "timestamp");
}

export const CONVERSIONS = {
  number: { label: "numbers", types: NUMBER_SOURCES, sql: toDouble },
  integer: {
    label: "whole numbers",
    types: NUMBER_SOURCES,
    sql: (column, { round }) => fixedPoint(column, "bigint", 0, round),
  },
  decimal: {
    label: "exact decimals",
    types: NUMBER_SOURCES,
    sql: (column, { places, round }) =>
      fixedPoint(column, `decimal(${MAX_DECIMAL_DIGITS}, ${places})`, places, round),
  },
  text: { label: "text", sql: (column) => `${sqlName(column)}::varchar` },
  boolean: { label: "true or false", types: NUMBER_SOURCES, sql: toBoolean },
  date: {
    label: "dates",
    types: MOMENT_SOURCES,
    sql: (column, options) => `(${toTimestamp(column, options)})::date`,
  },
  timestamp: { label: "dates and times", types: MOMENT_SOURCES, sql: toTimestamp },
} satisfies Record<string, Conversion>;
