import { z } from "zod";
import { counted } from "../columns/result";
import { choiceField, defineStep, unfinished } from "../step";
import { conditionsField, whereSql } from "./where";

export const deleteRows = defineStep({
  schema: z
    .object({
      kind: z.literal("delete"),
      match: choiceField(
        { all: { label: "all conditions hold" }, any: { label: "any condition holds" } },
        {
          title: "Conditions to meet",
          lead: "rows where",
          shownIf: ({ conditions }) => Array.isArray(conditions) && conditions.length > 1,
        },
      ),
      conditions: conditionsField(),
    })
    .meta({
      title: "Delete rows",
      description: "Remove the rows that meet conditions. The file stays as it is.",
    }),

  plan({ match, conditions }, { input, columns, count }) {
    const where = whereSql(match, conditions, columns);
    if (!where) return unfinished("Choose a column and a value.");
    return {
      sql: `select *\nfrom ${input}\nwhere (${where}) is not true`,
      notes: [`Deletes ${counted(count(`select count(*) from ${input} where ${where}`), "row")}.`],
    };
  },
});
