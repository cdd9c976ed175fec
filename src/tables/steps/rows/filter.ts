import { z } from "zod";
import { conditionsField, conditionSql, isFilled, matchField } from "../conditions";
import { defineStep, unfinished } from "../step";

export const filter = defineStep({
  schema: z
    .object({
      kind: z.literal("filter"),
      match: matchField("keep rows where"),
      conditions: conditionsField(),
    })
    .meta({ title: "Filter", description: "Keep the rows that meet conditions." }),
  keywords: "where subset query autofilter compare",

  plan({ match, conditions }, { input, columns }) {
    const tests = conditions.filter(isFilled).map((each) => conditionSql(each, columns));
    if (tests.length === 0) return unfinished("Choose a column and a value.");
    return { sql: `select *\nfrom ${input}\nwhere ${tests.join(match === "all" ? "\n  and " : "\n  or ")}` };
  },
});
