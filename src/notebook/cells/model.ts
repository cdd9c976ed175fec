import { z } from "zod";
import { targetNames } from "../../models/features/plan";
import { planFit } from "../../models/plan-fit";
import { modelKinds, type ModelName } from "../../models/registry";
import { validationSchema } from "../../models/validation/schema";
import { InputError } from "../../runtime/errors";
import { renameTable } from "../names";
import type { Trained } from "../notebook";
import { checkTrained } from "../check-trained";
import { storeReportTables } from "../report-tables";
import { cellSchemaOf, defineCell } from "./kind";

const schema = cellSchemaOf("model", {
  table: z.string().default(""),
  target: z.union([z.string(), z.array(z.string())]).default(""),
  /** Left out: every other usable column. */
  features: z.array(z.string()).optional(),
  /** Columns to take as categories although they are not text. */
  categories: z.array(z.string()).optional(),
  task: z.enum(["auto", "classification", "regression", "autoencoder"]).default("auto"),
  model: z.enum(Object.keys(modelKinds) as ModelName[]).default("net"),
  /** Only what the user set, so that the rest follows the data. */
  params: z.record(z.string(), z.unknown()).default({}),
  /** A cell whose model gives the starting weights. */
  startFrom: z.string().optional(),
  validation: validationSchema.prefault({}),
  seed: z.int().default(1),
}).superRefine((cell, context) => {
  const issues = modelKinds[cell.model].schema.safeParse(cell.params).error?.issues ?? [];
  for (const issue of issues) context.addIssue({ ...issue, path: ["params", ...issue.path] });
});

export const model = defineCell({
  label: "Model",
  help: "Learns to predict a column from the others.",
  schema,
  inputs: (cell) => [cell.table, cell.startFrom ?? ""],
  rename: (cell, rename) => ({
    ...cell,
    table: renameTable(cell.table, rename),
    startFrom: cell.startFrom && rename(cell.startFrom),
  }),
  checkKept: checkTrained,
  async run(cell, context) {
    if (!cell.table) return { todo: "Choose a table." };
    const table = context.table(cell.table);
    const profiles = await context.tables.profile(table.name);
    if (cell.task !== "autoencoder" && targetNames(cell).length === 0)
      return { profiles, todo: "Choose the column to predict." };
    try {
      const plan = planFit(cell, profiles, table.rowCount);
      const start = cell.startFrom ? context.model(cell.startFrom) : undefined;
      const trained = context.trained as Trained | undefined;
      const { model, params, validation, seed } = cell;
      return {
        profiles,
        plan,
        job: { table: table.name, model, params, plan, validation, seed, start },
        model: trained?.model,
        parts: trained && (await storeReportTables(context.tables, cell.name, trained.report)),
      };
    } catch (error) {
      if (error instanceof InputError) return { profiles, error: error.message };
      throw error;
    }
  },
});

export type ModelCell = z.output<typeof schema>;
