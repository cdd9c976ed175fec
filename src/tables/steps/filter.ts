import { z } from "zod";
import type { ColumnInfo, ColumnType } from "../../runtime/column";
import { InputError } from "../../runtime/errors";
import { literal, plainIdentifier } from "../sql/quote";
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
  TYPE_WORDS,
  unfinished,
} from "./step";

interface Operator extends Choice {
  sql(column: string, value: string): string;
  needsNoValue?: true;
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

const OPERATORS = {
  "=": comparison("is", "="),
  "!=": comparison("is not", "is distinct from"),
  "<": comparison("is less than", "<", ORDERED),
  "<=": comparison("is at most", "<=", ORDERED),
  ">": comparison("is more than", ">", ORDERED),
  ">=": comparison("is at least", ">=", ORDERED),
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

const condition = z.object({
  column: columnField(),
  operator: choiceField(OPERATORS, { title: "Comparison" }),
  value: field(z.union([z.string(), z.number(), z.boolean()]).default(""), {
    title: "Value",
    input: "value",
    shownIf: ({ operator }) => needsValue(operator),
  }),
});

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const MOMENT = /^\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(\.\d+)?)?)?$/;

function valueSql(value: string, { name, type }: ColumnInfo): string {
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
    const tests = conditions
      .filter(({ column, operator, value }) => column && (value !== "" || !needsValue(operator)))
      .map(({ column: name, operator, value }) => {
        const column = findColumn(columns, name);
        checkFit(OPERATORS[operator], column);
        const operand = needsValue(operator) ? valueSql(String(value), column) : "";
        return OPERATORS[operator].sql(plainIdentifier(column.name), operand);
      });
    if (tests.length === 0) return unfinished("Choose a column and a value.");
    return { sql: `select *\nfrom ${input}\nwhere ${tests.join(match === "all" ? "\n  and " : "\n  or ")}` };
  },
});
