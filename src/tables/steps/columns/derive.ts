import { z } from "zod";
import { expressionInputs, mayReorder, renameInExpression } from "../../sql/expression";
import { textField } from "../fields";
import { defineStep, unfinished } from "../step";
import { withResults, withWindowResults } from "./result";

export const derive = defineStep({
  schema: z
    .object({
      kind: z.literal("derive"),
      name: textField({
        title: "Column name",
        description: "The name of the new column. A column of that name is replaced.",
        placeholder: "new column",
      }),
      formula: textField({
        title: "Formula",
        description:
          'As in a spreadsheet, with the names of columns: IF(price > 100, "dear", "cheap"). Or a SQL expression.',
        input: "formula",
        lead: "=",
        placeholder: "such as round(price / area, 2)",
      }),
    })
    .meta({ title: "Derive", description: "Work out a column from a formula." }),
  keywords: "formula calculate calculated custom mutate new add if",

  plan(step, context) {
    const name = step.name.trim();
    if (!name || !step.formula.trim()) return unfinished("Name the column and write its formula.");
    const { sql, notes, offers } = context.formula(step.formula, {
      stepWith: (formula) => ({ ...step, formula }),
    });
    const plan = mayReorder(sql)
      ? withWindowResults(context, [name], () => [sql])
      : withResults(context, { name, sql });
    return { sql: plan.sql, notes: [...plan.notes, ...notes], offers };
  },

  inputs: ({ formula }) => expressionInputs(formula),
  renamed: (step, rename) => ({ ...step, formula: renameInExpression(step.formula, rename) }),
});
