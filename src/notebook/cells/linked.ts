import { z } from "zod";
import { InputError } from "../../runtime/errors";
import type { LinkedPlan } from "../../tables/linked/types";
import { linkageOf, storeToday } from "../linkage";
import { renameTable, sameName } from "../names";
import { cellSchemaOf, defineCell, type CellOutput } from "./kind";

export interface LinkedOutput extends CellOutput {
  linked?: LinkedPlan;
}

export const linked = defineCell({
  label: "Linked features",
  help: "Gives a table's rows features from the tables that they link to, from the past alone.",
  schema: cellSchemaOf("linked", {
    keys: z.string().default("").describe("The Keys or Question cell that says how the tables link."),
    table: z.string().default("").describe("The table whose rows get the features."),
    without: z.array(z.string()).default([]).describe("The names of features to leave out."),
    limit: z
      .int()
      .min(1)
      .max(2000)
      .default(200)
      .describe("The most features to make. Those of the nearest tables come first."),
    windows: z
      .array(z.int().min(1).max(1_000_000))
      .max(8)
      .optional()
      .describe(
        "How far summaries look back: in days, or in the units of a time that is a plain number. Left out: by each table's pace.",
      ),
  }),
  gives: () => "examples",
  inputs: (cell) => [cell.keys, cell.table],
  rename: (cell, rename) => ({
    ...cell,
    keys: renameTable(cell.keys, rename),
    table: renameTable(cell.table, rename),
  }),
  async run(cell, context): Promise<LinkedOutput> {
    if (!cell.keys) return { todo: "Choose a Keys or Question cell. If there is none yet, add one." };
    const linkage = linkageOf(context, cell.keys);
    if (!cell.table) return { todo: "Choose the table that gets the features." };
    const source = linkage.tables.find(({ name }) => sameName(name, context.table(cell.table).name));
    if (!source)
      throw new InputError(`"${cell.table}" is not among the tables of "${cell.keys}". Tick it there.`);
    const { planLinked } = await import("../../tables/linked/plan");
    const { keyColumns } = await import("../../tables/linked/paths");
    const { ownTime } = await import("../../tables/keys/times");
    const plan = await planLinked(context.tables, linkage, source, cell);
    await context.tables.drop(cell.name);
    const table = await context.tables.query(cell.name, plan.sql);
    const question = linkage.question?.table === source.name ? linkage.question : undefined;
    return {
      table,
      parts: question && [await storeToday(context, cell.name, question)],
      linked: plan,
      asked: question,
      // A table's time column is usually a useful feature, as it says what period a row is from. In a question's table
      // it is left out: there are too few past dates for what a model learns from them to hold today.
      keyColumns: keyColumns(linkage, source).filter((name) => question || name !== ownTime(source)?.column),
      notes: plan.notes,
      warnings: plan.warnings,
    };
  },
});

export type LinkedCell = z.output<typeof linked.schema>;
