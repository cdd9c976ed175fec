import { suitableModels } from "../models/compare/plan";
import type { Entry } from "../models/compare/schema";
import { targetNames } from "../models/features/plan";
import type { ModelPlan } from "../models/types";
import { asFolds } from "../models/validation/schema";
import type { CompareCell } from "./cells/compare";
import type { ModelCell } from "./cells/model";
import type { Cell } from "./cells/registry";
import { sameName } from "./names";

/**
 * Finds the Compare cell for a model cell's target, if there is one, and gives that cell's fields with the model added.
 * A new comparison starts with the model and boosting.
 */
export function joinComparison(cell: ModelCell, plan: ModelPlan, cells: Cell[]) {
  const { name, table, target, features, categories, encodings, seed, model, params } = cell;
  const existing = cells.findLast(
    (other): other is CompareCell =>
      other.kind === "compare" &&
      sameName(other.table, table) &&
      String(targetNames(other)) === String(targetNames(cell)) &&
      (other.task === cell.task || other.task === plan.task),
  );
  const entry: Entry = { model, params, label: name };
  if (existing) {
    const columns = { features: plan.features.map((feature) => feature.name), categories, encodings };
    const others = existing.models ?? suitableModels(plan).map((each): Entry => ({ model: each }));
    return {
      existing,
      fields: { models: [...others.filter(({ label }) => label !== name), { ...entry, columns }] },
    };
  }
  const rival = model === "boosting" ? "net" : "boosting";
  const models = suitableModels(plan).includes(rival) ? [entry, { model: rival } as const] : [entry];
  const task = cell.task === "autoencoder" ? cell.task : plan.task;
  // A single split is a poor judge between close models.
  const validation = asFolds(cell.validation);
  return {
    fields: { table, target, features, categories, encodings, task, seed, validation, models },
  };
}
