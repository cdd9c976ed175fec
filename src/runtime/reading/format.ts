import { isListOf, isObject, isText } from "../checks";
import { meansMissing } from "../coerce";
import { COLUMN_TYPES, type ColumnInfo, type ColumnType } from "../column";

export const DECIMAL_MARKS = [".", ","] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

export const DATE_ORDERS = ["day-first", "month-first", "year-first"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** What `<0.5` is read as: 0.5, or 0.25. */
export const LIMIT_READINGS = ["limit", "half"] as const;
export type LimitReading = (typeof LIMIT_READINGS)[number];

/** How a column's text was read in training. New values are read the same way, wherever they leave it open. */
export interface ColumnReading extends ColumnInfo {
  decimal?: DecimalMark;
  dateOrder?: DateOrder;
  /** Of timestamps that were text: whether they had offsets, and so were moved to UTC. */
  offsets?: boolean;
  /** A currency, a measure or "%" that stood beside the numbers. Percentages became fractions. */
  unit?: string;
  /** Words that meant missing. */
  missing?: string[];
  /** Numbers that meant missing. */
  missingCodes?: number[];
  limits?: LimitReading;
  /** The range of the training table. Dates and timestamps are milliseconds since 1970, UTC. */
  min?: number;
  max?: number;
}

/** What a model or a forecaster knows of the table that it was trained on. */
export interface TrainedReading {
  /** For the columns that it reads. */
  columns: ColumnReading[];
  /** If that table was made by steps or SQL: the columns of each file that went into it. */
  sources?: ColumnReading[][];
}

export const isMoment = (type: ColumnType) => type === "date" || type === "timestamp";

function isColumnReading(column: unknown): boolean {
  if (!isObject(column)) return false;
  const {
    name,
    type,
    decimal = ".",
    dateOrder = "day-first",
    unit = "",
    missing = [],
    missingCodes = [],
    limits = "half",
    min = 0,
    max = 0,
  } = column;
  const among = (known: readonly unknown[], value: unknown) => known.includes(value);
  return (
    isListOf([name, unit], isText) &&
    among(COLUMN_TYPES, type) &&
    among(DECIMAL_MARKS, decimal) &&
    among(DATE_ORDERS, dateOrder) &&
    isListOf(missing, isText) &&
    among(LIMIT_READINGS, limits) &&
    isListOf(missingCodes, Number.isFinite) &&
    isListOf([min, max], Number.isFinite)
  );
}

/** Whether a reader that passed over `reading` could take a value for another. Such a file takes a new version. */
export const changesMeaning = ({ columns }: TrainedReading = { columns: [] }) =>
  columns.some(
    ({ decimal, dateOrder, unit, missing = [], missingCodes, limits }) =>
      decimal === "," || dateOrder || unit === "%" || missingCodes || limits || !missing.every(meansMissing),
  );

/** Checks the optional `reading` of a file. */
export function isTrainedReading(reading: unknown = { columns: [] }): boolean {
  const isTable = (columns: unknown) => isListOf(columns, isColumnReading);
  return isObject(reading) && isTable(reading.columns) && isListOf(reading.sources ?? [], isTable);
}
