import { z } from "zod";
import { plural } from "../../../runtime/errors";
import { nameField, resultName, sqlName, withResults } from "../columns/result";
import { choiceField, columnField } from "../fields";
import { findColumnOf, NUMBERS } from "../find-column";
import { defineStep, unfinished } from "../step";

const LOGARITHMS = {
  ln: { label: "natural log" },
  log10: { label: "log to base 10" },
  log2: { label: "log to base 2" },
  log1p: { label: "natural log of 1 + x" },
};

export const log = defineStep({
  schema: z
    .object({
      kind: z.literal("log"),
      function: choiceField(LOGARITHMS, {
        title: "Logarithm",
        description: "The base: e, 10 or 2. log1p is ln(1 + x), which allows zeros.",
      }),
      column: columnField("Column", { types: NUMBERS, lead: "of" }).describe(
        "The column of numbers to take the logarithm of.",
      ),
      name: nameField(),
    })
    .meta({ title: "Log", description: "Take the logarithm of a column, which evens out a long tail." }),
  keywords: "logarithm ln log10 log1p skew transform",

  plan(step, context) {
    if (!step.column) return unfinished("Choose a column of numbers.");
    const column = findColumnOf(context.columns, step.column, NUMBERS);
    const shifts = step.function === "log1p";
    const value = shifts ? `1 + ${sqlName(column)}::double` : sqlName(column);
    const plan = withResults(context, {
      name: resultName(step.name, `${step.function}_${column.name}`, context.columns),
      sql: `case when ${value} > 0 then ${shifts ? "ln" : step.function}(${value}) end`,
    });
    const without = context.count(`select count(*) from ${context.input} where ${value} <= 0`);
    if (without > 0)
      plan.notes.push(`Missing for ${plural(without, "value")} of ${shifts ? -1 : 0} or less.`);
    return plan;
  },
});
