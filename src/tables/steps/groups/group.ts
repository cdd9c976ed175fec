import { z } from "zod";
import { namesOf, sqlName } from "../columns/result";
import { columnsField } from "../fields";
import { checkDistinct, findColumns } from "../find-column";
import { numbered } from "../row-order";
import { defineStep, unfinished } from "../step";
import { aggregatesField, groupedBy, isFilled, summariesOf } from "./aggregates";
import { datesField, groupKeys, selectedKey, unorderedField } from "./keys";

export const group = defineStep({
  schema: z
    .object({
      kind: z.literal("group"),
      by: columnsField({
        title: "Group by",
        description: "Columns that form groups. Without any, the table is one group.",
        lead: "by",
      }),
      dates: datesField(),
      unordered: unorderedField("by"),
      aggregates: aggregatesField(),
    })
    .meta({ title: "Group", description: "One row for each group, with counts, sums or means." }),
  keywords: "aggregate summarize summarise groupby total subtotal average sumif countif",

  plan(step, { input, columns }) {
    const keys = groupKeys(findColumns(columns, step.by), columns, step);
    const filled = step.aggregates.filter(isFilled);
    // A new step counts rows. Collapsing the table at once would hide the columns the user is choosing from.
    if (keys.length === 0 && filled.every((each) => each.function === "rows" && !each.name)) {
      return unfinished("Pick columns to group by, or a summary of a column.");
    }
    const summaries = summariesOf(filled, columns, keys);
    checkDistinct(namesOf([...keys, ...summaries]));
    const { from, position } = numbered(input, columns);
    const source = summaries.some(({ ordered }) => ordered) ? from : input;
    const results = summaries.map((summary) => `${summary.sql(position)} as ${sqlName(summary)}`);
    const clauses = groupedBy(
      keys.map(({ sql }) => sql),
      keys.map(({ order }) => order),
    );
    return { sql: `select ${[...keys.map(selectedKey), ...results].join(", ")}\nfrom ${source}${clauses}` };
  },
});
