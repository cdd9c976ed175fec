import { z } from "zod";
import { decisionSchema } from "../../models/decision/schema";
import { targetNames } from "../../models/features/plan";
import { planFit } from "../../models/plan-fit";
import { modelKinds, type ModelName } from "../../models/registry";
import type { ModelPlan } from "../../models/types";
import { InputError } from "../../runtime/errors";
import { checkTrained } from "../check-stored";
import { decidedOutput } from "../decided";
import { profileWithKeys } from "../linkage";
import { renameTable } from "../names";
import type { Trained } from "../notebook";
import { readingOf } from "../reading/trained";
import { storeReportTables } from "../report-tables";
import { cellSchemaOf, CHOOSE_A_TABLE, checkParams, defineCell, type ProfiledOutput } from "./kind";
import { setupFields } from "./setup-fields";

const schema = cellSchemaOf("model", {
  ...setupFields,
  model: z
    .enum(Object.keys(modelKinds) as ModelName[])
    .default("net")
    .describe("The method that learns, such as a net or a forest."),
  params: z
    .record(z.string(), z.unknown())
    .default({})
    .describe("Its settings. Those left out take their defaults, or follow the data."),
  startFrom: z.string().optional().describe("A cell whose model gives the starting weights."),
  importance: z
    .boolean()
    .optional()
    .describe("Whether to measure permutation importance. Left out: if that is quick."),
  decision: decisionSchema,
}).superRefine((cell, context) => checkParams(modelKinds[cell.model].schema, cell.params, context));

export interface ModelOutput extends ProfiledOutput {
  plan?: ModelPlan;
}

export const model = defineCell({
  label: "Model",
  help: "Learns to predict a column from the others.",
  schema,
  gives: () => "model",
  inputs: (cell) => [cell.table, cell.startFrom ?? ""],
  rename: (cell, rename) => ({
    ...cell,
    table: renameTable(cell.table, rename),
    startFrom: cell.startFrom && rename(cell.startFrom),
  }),
  checkStored: checkTrained,
  async run(cell, context): Promise<ModelOutput> {
    if (!cell.table) return { todo: CHOOSE_A_TABLE };
    const table = context.table(cell.table);
    const profiles = await profileWithKeys(context, table);
    if (cell.task !== "autoencoder" && targetNames(cell).length === 0)
      return { profiles, todo: "Choose the column to predict." };
    try {
      const plan = planFit(cell, profiles, table.rowCount);
      const start = cell.startFrom ? context.model(cell.startFrom) : undefined;
      const reading = await readingOf(context, table, plan.features);
      const trained = context.trained as Trained | undefined;
      const result = trained && decidedOutput(trained, cell);
      const { model, params, validation, seed, importance } = cell;
      return {
        profiles,
        plan,
        job: { table: table.name, model, params, plan, validation, seed, start, importance, reading },
        ...result,
        parts: result && (await storeReportTables(context.tables, cell.name, result.decided.report)),
      };
    } catch (error) {
      if (error instanceof InputError) return { profiles, error: error.message };
      throw error;
    }
  },
});

export type ModelCell = z.output<typeof schema>;
