import { z } from "zod";
import { InputError, plural } from "../../../runtime/errors";
import { MAX_DECIMAL_DIGITS } from "../../convert/sql-types";
import { choiceField, columnField, field, yesNoField } from "../fields";
import { checkFit, findColumn } from "../find-column";
import { numbered } from "../row-order";
import { defineStep, type StepContext, unfinished } from "../step";
import { CONVERSIONS, DATE_ORDERS } from "./conversions";
import { sqlName, withResults } from "./result";

const EXAMPLES = 3;
const isOneOf = (names: string[]) => (step: Record<string, unknown>) => names.includes(String(step.to));
const canRound = isOneOf(["number", "integer", "decimal"]);

/** How many values fail `test`, with the first few and their rows. Empty if none does. */
function misfitReport({ input, columns, count, values }: StepContext, value: string, test: string): string {
  const misfits = count(`select count(*) from ${input} where ${test}`);
  if (misfits === 0) return "";
  const { from, position } = numbered(input, columns);
  const examples = values(
    `select left(${value}::varchar, 45), ${position} from ${from} where ${test} limit ${EXAMPLES}`,
  ).map(([text, row]) => `"${text}" in row ${Number(row).toLocaleString("en-US")}`);
  return `${plural(misfits, "value")} did not fit: ${examples.join(", ")}${misfits > EXAMPLES ? ", and others" : ""}.`;
}

export const cast = defineStep({
  schema: z
    .object({
      kind: z.literal("cast"),
      column: columnField().describe("The column to convert."),
      to: choiceField(CONVERSIONS, {
        title: "New type",
        description: "The type that the column gets.",
        lead: "to",
      }),
      places: field(z.number().int().min(0).max(MAX_DECIMAL_DIGITS).default(2), {
        title: "Decimal places",
        description: "How many digits a decimal keeps after the point.",
        lead: "places",
        expects: `Enter a whole number from 0 to ${MAX_DECIMAL_DIGITS}.`,
        showIf: isOneOf(["decimal"]),
      }),
      dates: choiceField(DATE_ORDERS, {
        title: "Order of a date in text",
        description: "The order of year, month and day in the text.",
        lead: "written",
        showFor: ["text"],
        showIf: isOneOf(["date", "timestamp"]),
      }),
      round: yesNoField({
        title: "Round if needed",
        description: "Rounds the numbers that would not fit otherwise.",
        showIf: canRound,
      }),
      misfits: choiceField(
        { stop: { label: "stop the step" }, missing: { label: "become missing" } },
        {
          title: "Values that do not fit",
          description: "Whether a value that does not fit stops the step or becomes missing.",
          lead: "values that do not fit",
          startsLine: true,
          showIf: ({ to }) => to !== "text",
        },
      ),
    })
    .meta({ title: "Change type", description: "Convert a column, and see which values do not fit." }),
  keywords: "convert astype parse",

  plan(step, context) {
    if (!step.column) return unfinished("Choose a column.");
    const column = findColumn(context.columns, step.column);
    const conversion = CONVERSIONS[step.to];
    checkFit(conversion, column);
    const converted = conversion.sql(column, step);
    const value = sqlName(column);
    const isPresent = column.type === "text" ? `trim(${value}) <> ''` : `${value} is not null`;
    const report = misfitReport(context, value, `${isPresent} and (${converted}) is null`);
    if (report && step.misfits === "stop") {
      const rounding = canRound(step) && !step.round ? "allow rounding, " : "";
      throw new InputError(`${report} Choose another type, ${rounding}or let such values become missing.`);
    }
    const { sql } = withResults(context, { name: column.name, sql: converted });
    return { sql, notes: report ? [`${report} Missing values take their place.`] : [] };
  },
});
