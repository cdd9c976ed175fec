import { z } from "zod";
import { rowsOf } from "../../models/compare/leaderboard";
import { planComparison, suitableModels } from "../../models/compare/plan";
import { entrySchema } from "../../models/compare/schema";
import type { Leaderboard } from "../../models/compare/types";
import { planModel, targetNames } from "../../models/features/plan";
import type { ModelPlan } from "../../models/types";
import { validationSchema } from "../../models/validation/schema";
import { InputError } from "../../runtime/errors";
import { checkLeaderboard } from "../check-stored";
import { profileWithKeys } from "../linkage";
import { renameTable } from "../names";
import { columnsOfRows } from "../row-table";
import { cellSchemaOf, CHOOSE_A_TABLE, defineCell, type ProfiledOutput } from "./kind";
import { setupFields } from "./setup-fields";

const schema = cellSchemaOf("compare", {
  ...setupFields,
  validation: validationSchema.prefault({ kind: "kfold" }).describe("Which rows train, and which score."),
  models: z
    .array(entrySchema)
    .optional()
    .describe("Kinds, with settings and values to sweep. Left out: every kind that suits."),
});

export interface CompareOutput extends ProfiledOutput {
  plan?: ModelPlan;
}

export const compare = defineCell({
  label: "Compare",
  help: "Ranks every suitable model, or a sweep of settings, on the same folds.",
  schema,
  gives: () => "scores",
  inputs: (cell) => [cell.table],
  rename: (cell, rename) => ({ ...cell, table: renameTable(cell.table, rename) }),
  checkStored: checkLeaderboard,
  async run(cell, context): Promise<CompareOutput> {
    if (!cell.table) return { todo: CHOOSE_A_TABLE };
    const { name, rowCount } = context.table(cell.table);
    const profiles = await profileWithKeys(context, context.table(name));
    const { target, features, categories, encodings, task, validation, seed } = cell;
    if (task !== "autoencoder" && targetNames(cell).length === 0)
      return { profiles, todo: "Choose the column to predict." };
    const setup = { target, features, categories, encodings, task, validation, seed };
    const kept = context.trained?.report as Leaderboard | undefined;
    let plan: ModelPlan | undefined;
    try {
      plan = planModel(setup, profiles, rowCount);
      const entries = cell.models ?? suitableModels(plan).map((model) => ({ model }));
      const job = { ...planComparison(setup, plan, entries, profiles, rowCount), table: name };
      const table = kept && (await context.tables.store(cell.name, columnsOfRows(rowsOf(kept))));
      return { profiles, plan, batch: { kind: "compare", job }, table };
    } catch (error) {
      if (error instanceof InputError) return { profiles, plan, error: error.message };
      throw error;
    }
  },
});

export type CompareCell = z.output<typeof schema>;
