import type { ColumnProfile } from "../../tables/types";
import { MAX_COLORS } from "./grouping";
import { isLabel, isNumber } from "./source";

/** Whether a column merely numbers the rows, and so says nothing about them. */
const isCounter = ({ type, distinct, min = 0, max = 0 }: ColumnProfile, rowCount: number) =>
  type === "integer" && distinct >= rowCount * 0.9 && max - min + 1 === rowCount;

/** The first numeric column that looks like a measurement, else any. */
export function aMeasure(columns: ColumnProfile[], rowCount: number): ColumnProfile | undefined {
  const numbers = columns.filter((column) => isNumber(column) && column.distinct > 0);
  const telling = numbers.filter((column) => column.distinct > 1 && !isCounter(column, rowCount));
  return telling.find(({ distinct }) => distinct > MAX_COLORS) ?? telling[0] ?? numbers[0];
}

/** The first column that splits the rows into a few groups, words before numbers. */
export function aCategory(columns: ColumnProfile[], most: number): ColumnProfile | undefined {
  const few = columns.filter(({ distinct }) => distinct > 1 && distinct <= most);
  return few.find(isLabel) ?? few[0];
}

export function aColor(columns: ColumnProfile[], rowCount: number): ColumnProfile | undefined {
  return aCategory(columns.filter(isLabel), Math.min(MAX_COLORS, rowCount / 2));
}
