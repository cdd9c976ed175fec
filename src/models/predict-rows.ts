import { columnAt, type Column } from "../runtime/column";
import type { ModelFile } from "../runtime/format";
import { applyToRows, unscale } from "../runtime/predict";
import { outputWidth, preparePredictor } from "../runtime/predictors";
import type { ColumnReader } from "./types";

/** The runtime's outputs, in the targets' units, for some rows of the table that is being fitted. */
export async function predictRows(
  model: Pick<ModelFile, "features" | "targets" | "predictor">,
  read: ColumnReader,
  rows: Int32Array,
): Promise<Float64Array> {
  const { features, targets } = model;
  const columns: Column[] = [];
  for (const { name } of features) columns.push(columnAt(await read(name), rows));
  const { outputs } = applyToRows(features, columns, preparePredictor(model), outputWidth(targets));
  return unscale(targets, outputs);
}
