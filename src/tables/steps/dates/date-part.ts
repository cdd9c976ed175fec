import { z } from "zod";
import { nameField, resultName, sqlName, withResults } from "../columns/result";
import { choiceField, columnField } from "../fields";
import { checkFit, findColumnOf, MOMENTS } from "../find-column";
import { defineStep, unfinished } from "../step";
import { DATE_PARTS } from "./parts";

export const datePart = defineStep({
  schema: z
    .object({
      kind: z.literal("datePart"),
      column: columnField("Column", { types: MOMENTS, lead: "from" }).describe(
        "The column of dates or times.",
      ),
      part: choiceField(DATE_PARTS, {
        title: "Part",
        description: "The period whose start to take, or the number or name to pick out.",
        lead: "take the",
      }),
      name: nameField(),
    })
    .meta({
      title: "Date part",
      description: "Round a date to its week, month or quarter, or take its year, weekday or hour.",
    }),
  keywords: "month year quarter week weekday weeknum day hour time period extract truncate date_trunc",

  plan(step, context) {
    if (!step.column) return unfinished("Choose a column of dates.");
    const column = findColumnOf(context.columns, step.column, MOMENTS);
    const part = DATE_PARTS[step.part];
    checkFit(part, column);
    const name = resultName(step.name, `${column.name}_${part.suffix}`, context.columns);
    return withResults(context, { name, sql: part.sql(sqlName(column)) });
  },
});
