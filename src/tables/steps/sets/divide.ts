import { z } from "zod";
import { InputError, quotedList } from "../../../runtime/errors";
import { plainIdentifier } from "../../sql/quote";
import {
  a,
  b,
  otherTable,
  sharedColumns,
  tableField,
  tableInputs,
  withTableRenamed,
} from "../joins/other-table";
import { numbered } from "../row-order";
import { defineStep, unfinished } from "../step";
import { unpaired } from "./align";

export const divide = defineStep({
  schema: z
    .object({ kind: z.literal("divide"), table: tableField("keep what occurs with every row of") })
    .meta({
      title: "Divide",
      description: "Find what goes with all rows of another table: students who took every course.",
    }),

  plan({ table }, context) {
    if (!table) return unfinished("Choose a table.");
    const { input, columns } = context;
    const other = otherTable(table, context);
    const pairs = sharedColumns(columns, other.columns);
    if (pairs.length === 0)
      throw new InputError(
        `${table} shares no column name with this table. Rename the columns to divide by.`,
      );
    const kept = unpaired(columns, pairs, "here")
      .map(({ name }) => a(name))
      .join(", ");
    if (!kept)
      throw new InputError(
        `${table} has every column of this table, so none would be left. Divide by a table with fewer.`,
      );
    const divisor = `(select distinct ${pairs.map(({ there }) => plainIdentifier(there)).join(", ")} from ${other.ref})`;
    const [left, right] = [numbered(input, columns), numbered(divisor, other.columns)];
    return {
      sql: [
        `select ${kept}`,
        `from ${left.from} a`,
        `left join ${right.from} b`,
        `  on ${pairs.map(({ here, there }) => `${a(here)} is not distinct from ${b(there)}`).join(" and ")}`,
        `group by ${kept}`,
        `having count(distinct b.${right.position}) = (select count(*) from ${divisor})`,
        `order by min(a.${left.position})`,
      ].join("\n"),
      notes: [`Divided by ${quotedList(pairs.map(({ here }) => here))}.`],
    };
  },

  inputs: tableInputs,
  renamed: withTableRenamed,
});
