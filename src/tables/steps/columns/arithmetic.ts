import { z } from "zod";
import type { ColumnType } from "../../../runtime/column";
import { InputError } from "../../../runtime/errors";
import { choiceField, columnField, field } from "../fields";
import { checkFit, findColumnOf, MOMENTS, NUMBERS, ORDERED } from "../find-column";
import { type Choice, defineStep, unfinished } from "../step";
import { numberSql } from "../typed-values";
import { widened, withSqlTypes } from "./exact";
import { nameField, resultName, withResults } from "./result";

interface Operator extends Choice {
  sql(left: string, right: string): string;
  /** What the result is called unless it is named. */
  result: string;
  /** The types of its right side. */
  takes: readonly ColumnType[];
}

const onNumbers = (label: string, result: string, sql: Operator["sql"]): Operator => ({
  label,
  result,
  sql,
  types: NUMBERS,
  takes: NUMBERS,
});
const shift = (label: string, result: string, sign: string): Operator => ({
  label,
  result,
  types: MOMENTS,
  takes: ["integer"],
  sql: (a, b) => `${a} ${sign} to_days(${b}::integer)`,
});

const OPERATORS = {
  "+": onNumbers("plus", "sum", (a, b) => `${a} + ${b}`),
  "-": onNumbers("minus", "difference", (a, b) => `${a} - ${b}`),
  "*": onNumbers("times", "product", (a, b) => `${a} * ${b}`),
  "/": onNumbers("divided by", "ratio", (a, b) => `${a} / ${b}`),
  "%": onNumbers("modulo", "remainder", (a, b) => `${a} % ${b}`),
  "^": onNumbers(
    "to the power of",
    "power",
    (a, b) => `list_filter([pow(${a}, ${b})], lambda x: isfinite(x))[1]`,
  ),
  plusDays: shift("plus days", "later", "+"),
  minusDays: shift("minus days", "earlier", "-"),
  daysSince: {
    label: "days since",
    result: "days",
    types: MOMENTS,
    takes: MOMENTS,
    sql: (a, b) => `${a}::date - ${b}::date`,
  } as Operator,
};

const operatorOf = (step: Record<string, unknown>) => OPERATORS[step.operator as keyof typeof OPERATORS];
const takesNumber = (step: Record<string, unknown>) =>
  step.with === "number" && step.operator !== "daysSince";

export const arithmetic = defineStep({
  schema: z
    .object({
      kind: z.literal("arithmetic"),
      column: columnField("Column", { types: ORDERED }).describe("The column on the left of the operator."),
      operator: choiceField(OPERATORS, {
        title: "Operation",
        description: "What to work out. % is the remainder, and ^ the power.",
      }),
      with: choiceField(
        { column: { label: "the column" }, number: { label: "the number" } },
        {
          title: "Column or number",
          description: "Whether the right side is a second column or a typed number.",
          showIf: ({ operator }) => operator !== "daysSince",
        },
      ),
      other: columnField("Second column", {
        types: (step) => operatorOf(step).takes,
        showIf: (step) => !takesNumber(step),
      }).describe("The column on the right of the operator."),
      number: field(z.union([z.string(), z.number()]).default(""), {
        title: "Number",
        description: "The number on the right of the operator.",
        placeholder: "number",
        showIf: takesNumber,
      }),
      name: nameField(),
    })
    .meta({ title: "Arithmetic", description: "Add, subtract, multiply or divide columns, or count days." }),
  keywords: "plus minus times ratio difference datedif",

  plan(step, context) {
    const { columns } = context;
    const operator = OPERATORS[step.operator];
    const typed = String(step.number).trim();
    if (!step.column || !(takesNumber(step) ? typed : step.other)) return unfinished("Choose both sides.");
    const column = findColumnOf(columns, step.column, ORDERED);
    checkFit(operator, column);
    const others = takesNumber(step) ? [] : [findColumnOf(columns, step.other, operator.takes)];
    const [left, right = numberSql(typed)] = withSqlTypes(context, [column, ...others]).map(widened);
    const shifts = step.operator === "plusDays" || step.operator === "minusDays";
    if (shifts && takesNumber(step) && !Number.isInteger(Number(typed))) {
      throw new InputError(`"${typed}" is not a whole number of days. Write it like 7.`);
    }
    const sql = operator.sql(left, right);
    const name = resultName(step.name, operator.result, columns);
    return withResults(context, { name, sql: shifts && column.type === "date" ? `(${sql})::date` : sql });
  },
});
