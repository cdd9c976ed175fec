import { featureWidth } from "../runtime/encode";
import { joinWriters } from "../runtime/encodings/parts";
import type { ModelFile } from "../runtime/format";
import { unscale } from "../runtime/predict";
import { outputWidth, preparePredictor } from "../runtime/predictors";
import type { EncodedTable } from "./features/fit-encoding";

/** The runtime's outputs, in the targets' units, for some rows of the table that is being fitted, as it is `encoded`. */
export async function predictRows(
  { targets, predictor }: Pick<ModelFile, "targets" | "predictor">,
  encoded: EncodedTable,
  rows: Int32Array,
): Promise<Float64Array> {
  const { features } = encoded;
  const writers = [];
  for (const feature of features) writers.push(await encoded.writerAt(feature, rows));
  const write = joinWriters(writers, features.map(featureWidth));
  const predict = preparePredictor({ features, targets, predictor });
  const width = outputWidth(targets);
  const [inputs, outputs] = [new Float64Array(encoded.width), new Float64Array(rows.length * width)];
  for (let at = 0; at < rows.length; at++) {
    write(at, inputs.fill(0), 0);
    outputs.set(predict(inputs), at * width);
  }
  return unscale(targets, outputs);
}
