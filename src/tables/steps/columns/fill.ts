import { z } from "zod";
import { InputError, plural } from "../../../runtime/errors";
import { decimalSize, type SqlColumn } from "../../convert/sql-types";
import { choiceField, columnField, valueField } from "../fields";
import { checkFit, findColumn, NUMBERS } from "../find-column";
import { numbered } from "../row-order";
import { defineStep, type StepContext, unfinished } from "../step";
import { storedValueSql } from "../typed-values";
import { finiteSql, withSqlTypes } from "./exact";
import { resultName, resultsSql, sqlName, withResults, withWindowResults } from "./result";
import { keysSql, orderedWindow, orderField, over, withinField } from "./window";

const METHODS = {
  value: { label: "the value" },
  mean: { label: "the mean", types: NUMBERS },
  median: { label: "the median", types: NUMBERS },
  commonest: { label: "the commonest value" },
  previous: { label: "the previous value" },
  next: { label: "the next value" },
};

const schema = z
  .object({
    kind: z.literal("fill"),
    column: columnField().describe("The column whose missing values are filled."),
    method: choiceField(METHODS, {
      title: "Fill with",
      description: "Fills with a typed value, a summary of the column, or a neighbouring row's value.",
      lead: "with",
    }),
    value: valueField({
      showIf: ({ method }) => method === "value",
    }).describe("The typed value to fill in."),
    by: withinField({ showIf: ({ method }) => method !== "value" }),
    order: orderField({ showIf: ({ method }) => method === "previous" || method === "next" }),
  })
  .meta({ title: "Fill missing", description: "Replace the missing values of a column." });

type Fill = z.output<typeof schema>;

/** Of equally common values, the one that comes first. */
function commonestSql({ input, columns }: StepContext, column: SqlColumn, keys: string[]): string {
  const value = finiteSql(column);
  const { from, position } = numbered(input, columns);
  const times = resultName("", "times_seen", columns);
  const tallied = `(select *, count(${value}) ${over([...keys, value])} as ${times} from ${from})`;
  const sql = `coalesce(${value}, first_value(${value}) ${over(keys, [`${times} desc`, position])})`;
  const filled = resultsSql(columns, [{ name: column.name, sql }]);
  return `select * exclude (${position}, ${times})${filled}\nfrom ${tallied}\norder by ${position}`;
}

function fillSql(step: Fill, context: StepContext, column: SqlColumn): string {
  const { columns } = context;
  const { name } = column;
  const value = finiteSql(column);
  if (step.method === "value") {
    return withResults(context, {
      name,
      sql: `coalesce(${value}, ${storedValueSql(String(step.value), column)})`,
    }).sql;
  }
  const keys = keysSql(columns, step.by);
  if (step.method === "commonest") return commonestSql(context, column, keys);
  return withWindowResults(context, [name], (position) => {
    if (step.method === "previous" || step.method === "next") {
      const [call, frame] =
        step.method === "previous"
          ? ["last_value", "rows between unbounded preceding and current row"]
          : ["first_value", "rows between current row and unbounded following"];
      return [`${call}(${value} ignore nulls) ${orderedWindow(columns, step, position, frame)}`];
    }
    const centre = `${step.method === "mean" ? `avg(${value})` : `median(${value}::double)`} ${over(keys)}`;
    // A double among decimals would turn them all into doubles.
    return [
      `coalesce(${value}, ${decimalSize(column) ? `(${centre})::varchar::${column.sqlType}` : centre})`,
    ];
  }).sql;
}

/** A mean or median turns integers into doubles, which hold 53 bits. */
function checkNothingRounds({ input, count }: StepContext, column: SqlColumn): void {
  if (
    !count(
      `select count(*) from ${input} where abs(${sqlName(column)}::hugeint) > ${Number.MAX_SAFE_INTEGER}`,
    )
  )
    return;
  throw new InputError(
    `"${column.name}" has whole numbers so long that a fraction among them would round them. Change its type to exact decimals first.`,
  );
}

export const fill = defineStep({
  schema,
  keywords: "fillna impute blank null empty down coalesce",

  plan(step, context) {
    if (!step.column || (step.method === "value" && step.value === ""))
      return unfinished("Choose a column, and what to fill it with.");
    const [column] = withSqlTypes(context, [findColumn(context.columns, step.column)]);
    checkFit(METHODS[step.method], column);
    if (column.type === "integer" && (step.method === "mean" || step.method === "median"))
      checkNothingRounds(context, column);
    const sql = fillSql(step, context, column);
    const missingIn = (from: string) =>
      context.count(`select count(*) - count(${finiteSql(column)}) from ${from}`);
    const missing = missingIn(context.input);
    if (missing === 0) return { sql, notes: [`"${column.name}" has no missing values.`] };
    const left = step.method === "value" ? 0 : missingIn(`(${sql})`);
    const notes = [`Fills ${plural(missing - left, "missing value")}.`];
    if (left > 0) notes.push(`Found nothing to fill ${plural(left, "other")} with.`);
    return { sql, notes };
  },
});
