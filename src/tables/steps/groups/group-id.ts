import { z } from "zod";
import { nameField, resultName, resultsSql, withWindowResults } from "../columns/result";
import { keysSql, over } from "../columns/window";
import { choiceField, columnsField } from "../fields";
import { numbered } from "../row-order";
import { defineStep, unfinished } from "../step";

export const groupId = defineStep({
  schema: z
    .object({
      kind: z.literal("groupId"),
      by: columnsField({ title: "Group by", description: "Columns that form groups.", lead: "by" }),
      numbering: choiceField(
        { sorted: { label: "in sorted order" }, appearance: { label: "in order of appearance" } },
        {
          title: "Numbering",
          description: "Whether groups are numbered in sorted order, or as they first appear.",
          lead: "numbered",
        },
      ),
      name: nameField(),
    })
    .meta({ title: "Group number", description: "Give the rows of each group the same number: 1, 2, 3." }),

  plan(step, { input, columns }) {
    const keys = keysSql(columns, step.by);
    if (keys.length === 0) return unfinished("Pick columns to group by.");
    const name = resultName(step.name, "group_id", columns);
    if (step.numbering === "sorted") {
      return withWindowResults({ input, columns }, [name], () => [`dense_rank() ${over([], keys)}`]);
    }
    const taken = [...columns, { name, type: "integer" as const }];
    const { from, position } = numbered(input, taken);
    const start = resultName("", "group_start", taken);
    const id = resultsSql(columns, [{ name, sql: `dense_rank() ${over([], [start])}` }]);
    const started = `(select *, min(${position}) ${over(keys)} as ${start} from ${from})`;
    return { sql: `select * exclude (${position}, ${start})${id}\nfrom ${started}\norder by ${position}` };
  },
});
