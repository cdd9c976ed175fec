import type { Column } from "./column";
import { focusColumns } from "./focus";
import type { ModelFile } from "./format";
import { predictColumns } from "./predict";

/** A model's predictions for the columns of its features, or the activations of one of its layers. */
export const applyModel = (model: ModelFile, columns: Column[], layer?: string) =>
  layer ? focusColumns(model, columns, layer) : predictColumns(model, columns);
