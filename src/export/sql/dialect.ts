import type { ColumnType, Value } from "../../runtime/column";
import type { Walk } from "../program/walk";
import type { Plan } from "./plan";

export type Entry = [key: string, value: string | number];

/** What is done with each element of some lists of one length. It is given their names. */
export type Body = (...elements: string[]) => string;

/** A column that the statement adds. */
export interface Added {
  name: string;
  /** A float64. */
  value: string;
  /** Turns that into what the column holds. */
  finish(value: string): string;
}

/** The rows that are scored. */
export interface Rows {
  /** What follows FROM. */
  from: string;
  /** Every column's name and its name in the result, if the names are known. */
  columns?: [string, string][];
  /** Those that are known to need another name. */
  renamed: [string, string][];
}

/** How an engine says things. Arguments and results are SQL, unless their types say otherwise. Lists count from 1. */
export interface Dialect {
  identifier(name: string): string;
  /** A column of the rows. */
  column(name: string): string;
  text(value: string): string;
  /** A float64. */
  number(value: number): string;
  /** A constant list of float64, which may be used often. */
  numbers(values: number[]): string;
  integers(values: number[]): string;
  label(type: ColumnType, value: Exclude<Value, null>): string;

  toInteger(x: string): string;
  toFloat(x: string): string;
  choose(test: string, then: string, otherwise: string): string;
  among(x: string, constants: string[]): string;
  exp(x: string): string;
  log(x: string): string;
  fround(x: string): string;
  /** The place of a float64 among `values`, or 0. */
  position(x: string, values: number[]): string;

  /** Whether a column's type is text. Undefined if the engine cannot cast text that has nulls. */
  isText?(column: string): string;
  /** Milliseconds since 1970 in UTC, or null. It fails for a column that holds no dates. */
  asTime(column: string): string;
  asText(column: string): string;
  typeName(column: string): string;
  /** The value of the entry whose key is `text`. */
  find(text: string, entries: Entry[], otherwise: string): string;
  /** At least for ASCII. */
  lower(text: string): string;
  /** Lower case for the letters of `alphabet`, with its accents composed where the engine can. */
  fold(text: string, alphabet: string[]): string;
  /** Joins letters and accents as NFC does. Undefined if the engine cannot. */
  compose?(text: string): string;
  /** A character in a regular expression. */
  codePoint(code: number): string;
  matches(text: string, pattern: string): string;
  replace(text: string, pattern: string, by: string): string;
  /** A list of the matches. */
  extract(text: string, pattern: string): string;
  joinTexts(list: string): string;
  characters(text: string): string;

  /** Gives `body` a name for a value that only it uses, often. */
  using(value: string, body: (name: string) => string): string;
  list(items: string[]): string;
  concat(lists: string[]): string;
  at(list: string, place: string): string;
  /** Without its first element. */
  rest(list: string): string;
  map(lists: string[], body: Body): string;
  /** The elements of the first list for which `test` holds. */
  filter(lists: string[], test: Body): string;
  /** 0 for an empty list. */
  sum(list: string): string;
  /** A list's different values, and how often each occurs. */
  tally(list: string): [values: string, counts: string];
  /** A list's dot product with each of `weights`. */
  dense(list: string, weights: number[][]): string;
  /** For an engine that has a better way than `walkInLists`. */
  walk?(slots: string, walk: Walk): string;

  select(rows: Rows, added: Added[]): string;
}

export type MakeDialect = (plan: Plan) => Dialect;

/** As DuckDB and PostgreSQL write a choice. */
export const caseWhen = (test: string, then: string, otherwise: string) =>
  `CASE WHEN ${test} THEN ${then} ELSE ${otherwise} END`;

export const inList = (x: string, constants: string[]) => `(${x} IN (${constants.join(", ")}))`;

export const lines = (items: string[], indent = "  ") => items.map((item) => indent + item).join(",\n");
