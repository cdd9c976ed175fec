import type { ColumnInfo, ColumnType } from "../../runtime/column";
import { InputError, quotedList } from "../../runtime/errors";
import { comparableTypes } from "../convert/sql-types";
import type { Choice } from "./step";

export const NUMBERS: readonly ColumnType[] = ["integer", "number"];
export const MOMENTS: readonly ColumnType[] = ["date", "timestamp"];
export const ORDERED = [...NUMBERS, ...MOMENTS];
export const TYPE_WORDS: Record<ColumnType, string> = {
  integer: "whole numbers",
  number: "numbers",
  boolean: "true or false",
  text: "text",
  date: "dates",
  timestamp: "dates and times",
};

export function findColumn(columns: ColumnInfo[], name: string): ColumnInfo {
  const found =
    columns.find((column) => column.name === name) ??
    columns.find((column) => column.name.toLowerCase() === name.toLowerCase());
  if (found) return found;
  const names = columns.map((column) => column.name);
  throw new InputError(`There is no column "${name}". Choose among ${quotedList(names)}.`);
}

/** The named columns, each once. */
export function findColumns(columns: ColumnInfo[], names: string[]): ColumnInfo[] {
  return [...new Set(names.map((name) => findColumn(columns, name)))];
}

export function checkFit({ label, types }: Choice, column: ColumnInfo): void {
  if (!types || types.includes(column.type)) return;
  throw new InputError(
    `"${label}" does not fit "${column.name}", which holds ${TYPE_WORDS[column.type]}. Choose another.`,
  );
}

export function checkComparable(a: ColumnInfo, b: ColumnInfo): void {
  if (comparableTypes(a.type, b.type)) return;
  throw new InputError(
    `"${a.name}" holds ${TYPE_WORDS[a.type]} and "${b.name}" holds ${TYPE_WORDS[b.type]}, so they cannot be compared. Change the type of one.`,
  );
}

export function checkDistinct(names: string[]): void {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name.toLowerCase()))
      throw new InputError(`Two columns would be called "${name}". Rename one.`);
    seen.add(name.toLowerCase());
  }
}

/** `findColumn`, for a field that takes some types only. */
export function findColumnOf(columns: ColumnInfo[], name: string, types: readonly ColumnType[]): ColumnInfo {
  const column = findColumn(columns, name);
  if (types.includes(column.type)) return column;
  const wanted = types.map((type) => TYPE_WORDS[type]).join(" or ");
  throw new InputError(`"${column.name}" holds ${TYPE_WORDS[column.type]}. Choose a column of ${wanted}.`);
}
