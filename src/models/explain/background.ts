import { Random } from "../../numeric/random";
import { mean } from "../../numeric/summary";
import { columnAt } from "../../runtime/column";
import { featureWidth, partsOf } from "../../runtime/encode";
import { roundedValue } from "../../runtime/encodings/number";
import { partWidth } from "../../runtime/encodings/parts";
import type { Spread } from "../../runtime/explain/format";
import type { ModelFile, Predictor } from "../../runtime/format";
import { applyToRows, columnOf } from "../../runtime/predict";
import type { ColumnReader } from "../types";
import { drawRows } from "../validation/draw-rows";

const MAX_ROWS = 2000;
const MAX_SLICES = 16;
/** Each slice averages at least this many rows, so that the model file never reveals the value of a single row. */
const MIN_IN_SLICE = 5;

/**
 * Only a net needs a background. Trees store how many rows reach each node, and a linear model needs only the means.
 */
const hasNet = (predictor: Predictor): boolean =>
  predictor.kind === "blend"
    ? predictor.members.some(({ fits }) => hasNet(fits[0].predictor))
    : predictor.kind === "net";

/** NaN is missing. */
function sliceMeans(values: Float64Array): Spread["values"] {
  const known = values.filter(Number.isFinite).sort();
  const slices = Math.min(MAX_SLICES, Math.floor(values.length / MIN_IN_SLICE));
  const filled = Math.min(
    Math.round((slices * known.length) / values.length),
    Math.floor(known.length / MIN_IN_SLICE),
  );
  const edge = (slice: number) => Math.round((slice * known.length) / filled);
  const means = Array.from({ length: filled }, (_, at) => mean(known.subarray(edge(at), edge(at + 1))));
  const spread = (means.at(-1)! - means[0]) / MAX_SLICES;
  if (filled === slices && !spread) return [];
  return [
    ...means.map((value) => roundedValue("number", value, spread) as number),
    ...Array(slices - filled).fill(null),
  ];
}

/** Adds how each number was spread over the training rows, if explaining the model needs that. */
export async function withBackground(model: ModelFile, read: ColumnReader, train: Int32Array, seed: number) {
  if (!hasNet(model.predictor)) return model;
  const rows = drawRows(train, MAX_ROWS, new Random(seed, "background"));
  const spreads = new Map<string, Spread>();
  for (const feature of model.features) {
    const parts = partsOf([feature]);
    if (parts.every(({ kind }) => kind === "category")) continue;
    const width = featureWidth(feature);
    const { outputs } = applyToRows(
      [feature],
      [columnAt(await read(feature.name), rows)],
      (row) => row,
      width,
    );
    let at = 0;
    for (const part of parts) {
      if (part.kind === "number" && !part.raw) {
        const flags = part.flagMissing ? columnOf(outputs, width, at + 1) : undefined;
        const values = sliceMeans(
          columnOf(outputs, width, at).map((input, row) =>
            flags?.[row] ? NaN : input * part.scale + part.center,
          ),
        );
        if (values.length > 0) spreads.set(part.name, { name: part.name, values });
      }
      at += partWidth(part);
    }
  }
  const { predictor, ...rest } = model;
  return { ...rest, background: [...spreads.values()], predictor };
}
