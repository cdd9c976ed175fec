import { z } from "zod";
import { InputError, quotedList } from "../../../runtime/errors";
import { filteringJoin } from "../joins/join-sql";
import { a, b, otherTable, tableField, tableInputs, withTableRenamed } from "../joins/other-table";
import { distinctRows } from "../row-order";
import { defineStep, type StepContext, type StepPlan, unfinished } from "../step";
import { alignedColumns, BY_POSITION, byPositionField, unpaired } from "./align";

/** The distinct rows that the other table has too (semi) or lacks (anti). Missing values count as equal. */
function membership(
  keep: "semi" | "anti",
  step: { table: string; byPosition?: boolean },
  context: StepContext,
): StepPlan {
  if (!step.table) return unfinished("Choose a table.");
  const { input, columns } = context;
  const other = otherTable(step.table, context);
  const pairs = alignedColumns(columns, other, step.byPosition);
  const lacking = unpaired(columns, pairs, "here").map(({ name }) => name);
  if (lacking.length > 0) {
    throw new InputError(
      `${other.label} lacks ${quotedList(lacking)}, so whole rows cannot be compared. Tick "${BY_POSITION}", or compare some columns with a Join step (${keep}).`,
    );
  }
  const matching = pairs
    .map(({ here, there }) => `${a(here)} is not distinct from ${b(there)}`)
    .join(" and ");
  const ignored = unpaired(other.columns, pairs, "there").map(({ name }) => name);
  return {
    sql: filteringJoin(keep, matching, other, { ...context, input: `(${distinctRows(input, columns)})` }),
    notes: ignored.length > 0 ? [`Only in ${other.label}, so not compared: ${quotedList(ignored)}.`] : [],
  };
}

export const intersect = defineStep({
  schema: z
    .object({
      kind: z.literal("intersect"),
      table: tableField("keep rows also in"),
      byPosition: byPositionField(),
    })
    .meta({ title: "Intersect", description: "Keep the rows that another table has too, each once." }),
  plan: (step, context) => membership("semi", step, context),
  inputs: tableInputs,
  renamed: withTableRenamed,
});

export const minus = defineStep({
  schema: z
    .object({
      kind: z.literal("minus"),
      table: tableField("keep rows not in"),
      byPosition: byPositionField(),
    })
    .meta({
      title: "Minus",
      description: "Keep the rows that another table lacks, each once (except, difference).",
    }),
  plan: (step, context) => membership("anti", step, context),
  inputs: tableInputs,
  renamed: withTableRenamed,
});
