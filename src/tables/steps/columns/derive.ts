import { z } from "zod";
import { checkedExpression, expressionInputs, mayReorder, renameInExpression } from "../../sql/expression";
import { textField } from "../fields";
import { defineStep, unfinished } from "../step";
import { withResults, withWindowResults } from "./result";

export const derive = defineStep({
  schema: z
    .object({
      kind: z.literal("derive"),
      name: textField({ title: "Column name", placeholder: "new column" }),
      formula: textField({
        title: "Formula",
        description: "A SQL expression, such as round(price / area, 2) or x - avg(x) over ().",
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
    const sql = checkedExpression(step.formula);
    return mayReorder(step.formula)
      ? withWindowResults(context, [name], () => [sql])
      : withResults(context, { name, sql });
  },

  inputs: ({ formula }) => expressionInputs(formula),
  renamed: (step, rename) => ({ ...step, formula: renameInExpression(step.formula, rename) }),
});
