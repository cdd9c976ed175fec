import { z } from "zod";
import { checkedExpression, expressionInputs, mayReorder, renameInExpression } from "../sql/expression";
import { plainIdentifier } from "../sql/quote";
import { numbered } from "./row-order";
import { defineStep, textField, unfinished } from "./step";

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

  plan(step, { input, columns }) {
    const name = step.name.trim();
    if (!name || !step.formula.trim()) return unfinished("Name the column and write its formula.");
    const result = `${checkedExpression(step.formula)} as ${plainIdentifier(name)}`;
    const replaces = columns.some((column) => column.name.toLowerCase() === name.toLowerCase());
    const rest = replaces ? ` replace (${result})` : `, ${result}`;
    const notes = replaces ? [`Replaces the column "${name}".`] : [];
    if (!mayReorder(step.formula)) return { sql: `select *${rest}\nfrom ${input}`, notes };
    const { from, position } = numbered(input, [...columns, { name, type: "text" }]);
    return { sql: `select * exclude (${position})${rest}\nfrom ${from}\norder by ${position}`, notes };
  },

  inputs: ({ formula }) => expressionInputs(formula),
  renamed: (step, rename) => ({ ...step, formula: renameInExpression(step.formula, rename) }),
});
