import { z } from "zod";
import type { ColumnInfo, ColumnType } from "../../runtime/column";
import { plainIdentifier } from "../sql/quote";
import { choiceField, columnField, field, listField, valueField } from "./fields";
import { checkFit, findColumn, ORDERED } from "./find-column";
import type { Choice } from "./step";
import { listedValues, valueSql } from "./typed-values";

interface Operator extends Choice {
  sql(column: string, value: string): string;
  needsNoValue?: true;
  takesList?: true;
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
};

const needsValue = (operator: unknown) => !OPERATORS[operator as keyof typeof OPERATORS].needsNoValue;

export const condition = z.object({
  column: columnField(),
  operator: choiceField(OPERATORS, { title: "Comparison" }),
  value: valueField({
    showIf: ({ operator }) => needsValue(operator),
    listIf: ({ operator }) => operator === "in" || operator === "notIn",
  }),
  upper: field(z.union([z.string(), z.number()]).optional(), {
    title: "Upper value",
    input: "value",
    lead: "and",
    showIf: ({ operator }) => operator === "between",
  }),
});

type Condition = z.output<typeof condition>;

export function isFilled({ column, operator, value, upper = "" }: Condition): boolean {
  if (!column || !needsValue(operator)) return Boolean(column);
  if (OPERATORS[operator].takesList) return listedValues(String(value)).length > 0;
  return value !== "" && (operator !== "between" || upper !== "");
}

function operand({ operator, value, upper }: Condition, column: ColumnInfo): string {
  if (!needsValue(operator)) return "";
  const sql = (each: unknown) => valueSql(String(each), column);
  if (OPERATORS[operator].takesList) return listedValues(String(value)).map(sql).join(", ");
  return operator === "between" ? `${sql(value)} and ${sql(upper)}` : sql(value);
}

export function conditionSql(each: Condition, columns: ColumnInfo[]): string {
  const column = findColumn(columns, each.column);
  checkFit(OPERATORS[each.operator], column);
  return OPERATORS[each.operator].sql(plainIdentifier(column.name), operand(each, column));
}

export const matchField = (lead: string) =>
  choiceField(
    { all: { label: "all conditions hold" }, any: { label: "any condition holds" } },
    {
      title: "Conditions to meet",
      lead,
      showIf: ({ conditions }) => Array.isArray(conditions) && conditions.length > 1,
    },
  );

export const conditionsField = (showIf?: (step: Record<string, unknown>) => boolean) =>
  listField(condition, { title: "Conditions", add: "Add condition", showIf });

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
