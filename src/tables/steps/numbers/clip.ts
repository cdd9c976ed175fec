import { z } from "zod";
import { InputError, plural } from "../../../runtime/errors";
import { finiteSql } from "../columns/exact";
import { sameNameField, withChanged } from "../columns/result";
import { columnField, optionalNumberField } from "../fields";
import { findColumnOf, NUMBERS } from "../find-column";
import { defineStep, unfinished } from "../step";
import { numberSql } from "../typed-values";

const bound = (title: string, lead: string) =>
  optionalNumberField(z.number(), { title, lead, placeholder: "no limit" });

export const clip = defineStep({
  schema: z
    .object({
      kind: z.literal("clip"),
      column: columnField("Column", { types: NUMBERS }).describe("The column of numbers to limit."),
      lower: bound("Lowest value", "to at least").describe("Smaller numbers become this one."),
      upper: bound("Highest value", "and at most").describe("Greater numbers become this one."),
      name: sameNameField(),
    })
    .meta({ title: "Clip", description: "Pull numbers that lie beyond a limit back to it." }),
  keywords: "clamp cap winsorize winsorise outliers bound",

  plan({ column: chosen, lower, upper, name }, context) {
    if (!chosen || (lower ?? upper) === undefined) return unfinished("Choose a column, and type a limit.");
    if (lower !== undefined && upper !== undefined && lower > upper)
      throw new InputError(`The lowest value, ${lower}, is above the highest, ${upper}. Swap them.`);
    const column = findColumnOf(context.columns, chosen, NUMBERS);
    const value = finiteSql(column);
    const limits = Object.entries({ "<": lower, ">": upper }).flatMap(([sign, limit]) => {
      const sql = limit !== undefined && numberSql(String(limit));
      return sql ? { test: `${value} ${sign} ${sql}`, sql } : [];
    });
    const cases = limits.map(({ test, sql }) => `when ${test} then ${sql}`);
    const plan = withChanged(context, column, name, `case ${cases.join(" ")} else ${value} end`);
    const beyond = limits.map(({ test }) => test).join(" or ");
    plan.notes.push(
      `Clips ${plural(context.count(`select count(*) from ${context.input} where ${beyond}`), "value")}.`,
    );
    return plan;
  },
});
