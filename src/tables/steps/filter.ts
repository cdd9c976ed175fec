import { z } from "zod";
import type { ColumnInfo, ColumnType } from "../../runtime/column";
import { plainIdentifier } from "../sql/quote";
import { listedValues, valueSql } from "./rows/values";
import {
  checkFit,
  type Choice,
  choiceField,
  columnField,
  defineStep,
  field,
  findColumn,
  listField,
  NUMBERS,
  unfinished,
} from "./step";

interface Operator extends Choice {
  sql(column: string, value: string): string;
  needsNoValue?: true;
  takesList?: true;
}

const ORDERED: ColumnType[] = [...NUMBERS, "date", "timestamp"];
const comparison = (label: string, sign: string, types?: ColumnType[]): Operator => ({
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
  value: field(z.union([z.string(), z.number(), z.boolean()]).default(""), {
    title: "Value",
    input: "value",
    shownIf: ({ operator }) => needsValue(operator),
    listIf: ({ operator }) => operator === "in" || operator === "notIn",
  }),
  upper: field(z.union([z.string(), z.number()]).optional(), {
    title: "Upper value",
    input: "value",
    lead: "and",
    shownIf: ({ operator }) => operator === "between",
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

export const filter = defineStep({
  schema: z
    .object({
      kind: z.literal("filter"),
      match: choiceField(
        { all: { label: "all conditions hold" }, any: { label: "any condition holds" } },
        {
          title: "Conditions to meet",
          lead: "keep rows where",
          shownIf: ({ conditions }) => Array.isArray(conditions) && conditions.length > 1,
        },
      ),
      conditions: listField(condition, { title: "Conditions", add: "Add condition" }),
    })
    .meta({ title: "Filter", description: "Keep the rows that meet conditions." }),

  plan({ match, conditions }, { input, columns }) {
    const tests = conditions.filter(isFilled).map((each) => conditionSql(each, columns));
    if (tests.length === 0) return unfinished("Choose a column and a value.");
    return { sql: `select *\nfrom ${input}\nwhere ${tests.join(match === "all" ? "\n  and " : "\n  or ")}` };
  },
});
