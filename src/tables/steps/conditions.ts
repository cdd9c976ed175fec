import { z } from "zod";
import type { ColumnInfo, ColumnType } from "../../runtime/column";
import { comparableTypes } from "../convert/sql-types";
import { plainIdentifier } from "../sql/quote";
import { choiceField, columnField, field, listField, valueField } from "./fields";
import { checkComparable, checkFit, findColumn, ORDERED } from "./find-column";
import type { Choice } from "./step";
import { listedValues, valueSql } from "./typed-values";

interface Operator extends Choice {
  sql(column: string, value: string): string;
  needsNoValue?: true;
  takesList?: true;
  takesColumn?: true;
}

const comparison = (label: string, sign: string, types?: readonly ColumnType[]): Operator => ({
  label,
  types,
  sql: (column, value) => `${column} ${sign} ${value}`,
});
const search = (label: string, call: string): Operator => ({
  label,
  types: ["text"],
  sql: (column, value) => `${call}(lower(${column}), lower(${value}))`,
});

const among = (label: string, sql: Operator["sql"]): Operator => ({
  label,
  sql,
  types: [...ORDERED, "text"],
  takesList: true,
});

const withColumn = (label: string, sign: string, types?: readonly ColumnType[]): Operator => ({
  ...comparison(`${label} the column`, sign, types),
  takesColumn: true,
});

const OPERATORS = {
  "=": comparison("is", "="),
  "!=": comparison("is not", "is distinct from"),
  "<": comparison("is less than", "<", ORDERED),
  "<=": comparison("is at most", "<=", ORDERED),
  ">": comparison("is more than", ">", ORDERED),
  ">=": comparison("is at least", ">=", ORDERED),
  between: comparison("is between", "between", ORDERED),
  in: among("is one of", (column, list) => `${column} in (${list})`),
  notIn: among("is none of", (column, list) => `(${column} in (${list})) is not true`),
  contains: search("contains", "contains"),
  starts: search("starts with", "starts_with"),
  ends: search("ends with", "ends_with"),
  missing: { label: "is missing", needsNoValue: true, sql: (column) => `${column} is null` } as Operator,
  present: {
    label: "is not missing",
    needsNoValue: true,
    sql: (column) => `${column} is not null`,
  } as Operator,
  "=column": withColumn("equals", "="),
  "!=column": withColumn("differs from", "is distinct from"),
  "<column": withColumn("is less than", "<", ORDERED),
  "<=column": withColumn("is at most", "<=", ORDERED),
  ">column": withColumn("is more than", ">", ORDERED),
  ">=column": withColumn("is at least", ">=", ORDERED),
};

const needsValue = (operator: unknown) => !OPERATORS[operator as keyof typeof OPERATORS].needsNoValue;
const takesColumn = (operator: unknown) => OPERATORS[operator as keyof typeof OPERATORS].takesColumn === true;

export const condition = z.object({
  column: columnField(),
  operator: choiceField(OPERATORS, { title: "Comparison" }),
  value: valueField({
    showIf: ({ operator }) => needsValue(operator) && !takesColumn(operator),
    listIf: ({ operator }) => operator === "in" || operator === "notIn",
  }),
  upper: field(z.union([z.string(), z.number()]).optional(), {
    title: "Upper value",
    input: "value",
    lead: "and",
    showIf: ({ operator }) => operator === "between",
  }),
  other: field(z.string().optional(), {
    title: "Other column",
    input: "column",
    showIf: ({ operator }) => takesColumn(operator),
    types(row, columns) {
      const own = columns.find(({ name }) => name === row.column);
      return own && columns.map(({ type }) => type).filter((type) => comparableTypes(own.type, type));
    },
  }),
});

export type Condition = z.output<typeof condition>;

export function isFilled({ column, operator, value, upper = "", other }: Condition): boolean {
  if (!column || !needsValue(operator)) return Boolean(column);
  if (takesColumn(operator)) return Boolean(other);
  if (OPERATORS[operator].takesList) return listedValues(String(value)).length > 0;
  return value !== "" && (operator !== "between" || upper !== "");
}

function operand(
  { operator, value, upper, other = "" }: Condition,
  column: ColumnInfo,
  columns: ColumnInfo[],
): string {
  if (!needsValue(operator)) return "";
  if (takesColumn(operator)) {
    const second = findColumn(columns, other);
    checkComparable(column, second);
    return plainIdentifier(second.name);
  }
  const sql = (each: unknown) => valueSql(String(each), column);
  if (OPERATORS[operator].takesList) return listedValues(String(value)).map(sql).join(", ");
  return operator === "between" ? `${sql(value)} and ${sql(upper)}` : sql(value);
}

export function conditionSql(each: Condition, columns: ColumnInfo[]): string {
  const column = findColumn(columns, each.column);
  checkFit(OPERATORS[each.operator], column);
  return OPERATORS[each.operator].sql(plainIdentifier(column.name), operand(each, column, columns));
}

export const matchField = (lead: string) =>
  choiceField(
    { all: { label: "all conditions hold" }, any: { label: "any condition holds" } },
    {
      title: "Conditions to meet",
      description: "Whether a row must meet all the conditions, or any one.",
      lead,
      showIf: ({ conditions }) => Array.isArray(conditions) && conditions.length > 1,
    },
  );

export const conditionsField = (showIf?: (step: Record<string, unknown>) => boolean) =>
  listField(condition, {
    title: "Conditions",
    description: "The tests, each of a column against a value or another column.",
    add: "Add condition",
    showIf,
  });

/** The test for the rows to edit. There is none while a condition is half written, as the others would pick too many. */
export function whereSql(
  match: "all" | "any",
  conditions: Condition[],
  columns: ColumnInfo[],
): string | undefined {
  const started = conditions.filter(({ column }) => column);
  if (started.length === 0 || !started.every(isFilled)) return undefined;
  return started.map((each) => conditionSql(each, columns)).join(match === "all" ? " and " : " or ");
}
