import { z } from "zod";
import { namesOf, withWindowResults } from "../columns/result";
import { keysSql, over } from "../columns/window";
import { columnsField } from "../fields";
import { defineStep, unfinished } from "../step";
import { aggregatesField, isFilled, summariesOf } from "./aggregates";

export const groupColumn = defineStep({
  schema: z
    .object({
      kind: z.literal("groupColumn"),
      by: columnsField({
        title: "Group by",
        description: "Columns that form groups. Without any, the table is one group.",
        lead: "by",
      }),
      aggregates: aggregatesField(),
    })
    .meta({
      title: "Group summary",
      description: "Keep all rows, and write each group's count, sum or mean on them.",
    }),
  keywords: "sumif sumifs countif countifs averageif partition",

  plan(step, context) {
    const { columns } = context;
    const filled = step.aggregates.filter(isFilled);
    const isNew = step.by.length === 0 && filled.every((each) => each.function === "rows" && !each.name);
    if (isNew || filled.length === 0) return unfinished("Pick columns to group by, and a summary.");
    const summaries = summariesOf(filled, columns, columns);
    const window = over(keysSql(columns, step.by));
    return withWindowResults(context, namesOf(summaries), (position) =>
      summaries.map(({ sql }) => `${sql(position)} ${window}`),
    );
  },
});
