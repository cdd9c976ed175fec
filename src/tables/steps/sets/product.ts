import { z } from "zod";
import { orderedJoin } from "../joins/join-sql";
import { otherTable, tableField, tableInputs, withTableRenamed } from "../joins/other-table";
import { checkSize, goAheadField } from "../joins/size";
import { defineStep, unfinished } from "../step";

export const product = defineStep({
  schema: z
    .object({
      kind: z.literal("product"),
      table: tableField("pair each row with every row of", true),
      goAhead: goAheadField(),
    })
    .meta({ title: "Product", description: "Every combination of a row here and a row there (cross join)." }),
  keywords: "cartesian cross",

  plan({ table, goAhead }, context) {
    if (!table) return unfinished("Choose a table.");
    const other = otherTable(table, context);
    const rows = context.rowCount;
    checkSize(rows * other.rowCount, {
      goAhead,
      inputRows: rows + other.rowCount,
      advice: "Filter the tables first",
    });
    return orderedJoin({ keep: "inner", matching: "true", equal: [] }, other, context);
  },

  inputs: tableInputs,
  renamed: withTableRenamed,
});
