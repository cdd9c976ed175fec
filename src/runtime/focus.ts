import { numberColumn, type Column } from "./column";
import { inputWidth } from "./encode";
import { InputError, plural } from "./errors";
import type { ModelFile } from "./format";
import { prepareLayers } from "./net/net";
import { applyToRows, columnOf, type PredictedColumns } from "./predict";
import { conformColumns } from "./reading/conform";

const MAX_COLUMNS = 4096;

export const layerNames = ({ predictor }: ModelFile) =>
  "layers" in predictor ? predictor.layers.map(({ name }) => name) : [];

/** A net cut off at one of its layers. */
export function focusOn({ predictor, features }: ModelFile, layer: string) {
  if (predictor.kind !== "net") throw new InputError("Only a neural net has layers to focus on.");
  return prepareLayers(predictor, inputWidth(features), layer);
}

/** The layer's activations, as `LAYER_1`, `LAYER_2` and so on. */
export function focusColumns(model: ModelFile, given: Column[], layer: string): PredictedColumns {
  const { run, width } = focusOn(model, layer);
  if (width > MAX_COLUMNS) {
    throw new InputError(
      `Layer "${layer}" has ${plural(width, "value")} a row, and a table of activations takes ${plural(MAX_COLUMNS, "column")}. Choose a narrower layer.`,
    );
  }
  const { columns, notes } = conformColumns(model, given);
  const { outputs } = applyToRows(model.features, columns, run, width);
  return {
    columns: Array.from({ length: width }, (_, at) =>
      numberColumn(`${layer}_${at + 1}`, columnOf(outputs, width, at)),
    ),
    notes,
  };
}
