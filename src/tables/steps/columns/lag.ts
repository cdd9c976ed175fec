import { z } from "zod";
import { choiceField, columnField, field } from "../fields";
import { findColumn } from "../find-column";
import { defineStep, unfinished } from "../step";
import { nameField, resultName, sqlName, withWindowResults } from "./result";
import { orderedWindow, orderField, withinField } from "./window";

export const lag = defineStep({
  schema: z
    .object({
      kind: z.literal("lag"),
      column: columnField().describe("The column to take the value from."),
      rows: field(z.number().int().min(1).max(1e9).default(1), {
        title: "Rows",
        description: "How many rows away the value is.",
        lead: "from",
        expects: "Enter a whole number, 1 or more.",
      }),
      direction: choiceField(
        { lag: { label: "rows before (lag)" }, lead: { label: "rows after (lead)" } },
        { title: "Direction", description: "Lag looks at an earlier row, and lead at a later one." },
      ),
      name: nameField(),
      by: withinField(),
      order: orderField(),
    })
    .meta({ title: "Lag or lead", description: "Fetch a value from an earlier or a later row." }),
  keywords: "shift offset lead",

  plan(step, context) {
    if (!step.column) return unfinished("Choose a column.");
    const { columns } = context;
    const column = findColumn(columns, step.column);
    const name = resultName(step.name, `${column.name}_${step.direction}${step.rows}`, columns);
    return withWindowResults(context, [name], (position) => [
      `${step.direction}(${sqlName(column)}, ${step.rows}) ${orderedWindow(columns, step, position)}`,
    ]);
  },
});
