import { z } from "zod";
import { quotedList } from "../../../runtime/errors";
import { plainIdentifier } from "../../sql/quote";
import { choiceField } from "../fields";
import { otherTable, tableField, tableInputs, withTableRenamed } from "../joins/other-table";
import { distinctRows } from "../row-order";
import { defineStep, unfinished } from "../step";
import { alignedColumns, byPositionField, unpaired } from "./align";

export const union = defineStep({
  schema: z
    .object({
      kind: z.literal("union"),
      table: tableField("add the rows of"),
      keep: choiceField(
        { all: { label: "duplicates (union all)" }, distinct: { label: "each row once (union)" } },
        { title: "Keep", description: "Whether duplicate rows stay.", lead: "keeping" },
      ),
      byPosition: byPositionField(),
    })
    .meta({
      title: "Union",
      description: "Append another table's rows, with duplicates (union all) or without.",
    }),
  keywords: "append stack concat rbind",

  plan({ table, keep, byPosition }, context) {
    if (!table) return unfinished("Choose a table.");
    const { input, columns } = context;
    const other = otherTable(table, context);
    const pairs = alignedColumns(columns, other, byPosition);
    const extra = unpaired(other.columns, pairs, "there");
    const theirs = [
      ...pairs.map(
        ({ here, there }) => plainIdentifier(there) + (here === there ? "" : ` as ${plainIdentifier(here)}`),
      ),
      ...extra.map(({ name }) => plainIdentifier(name)),
    ];
    const all = `select * from ${input}\nunion all by name\nselect ${theirs.join(", ")} from ${other.ref}`;
    const partial = [...unpaired(columns, pairs, "here"), ...extra].map(({ name }) => name);
    return {
      sql: keep === "all" ? all : distinctRows(`(${all})`, [...columns, ...extra]),
      notes:
        partial.length > 0
          ? [`In one table only, so missing in the other's rows: ${quotedList(partial)}.`]
          : [],
    };
  },

  inputs: tableInputs,
  renamed: withTableRenamed,
});
