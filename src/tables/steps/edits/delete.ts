import { z } from "zod";
import { plural } from "../../../runtime/errors";
import { conditionsField, matchField, whereSql } from "../conditions";
import { defineStep, unfinished } from "../step";

export const deleteRows = defineStep({
  schema: z
    .object({
      kind: z.literal("delete"),
      match: matchField("rows where"),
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
      notes: [`Deletes ${plural(count(`select count(*) from ${input} where ${where}`), "row")}.`],
    };
  },
});
