import { gather } from "../../numeric/vectors";
import { isMissing, type Column } from "../../runtime/column";
import { featureWidth } from "../../runtime/encode";
import type { Writer } from "../../runtime/encodings/kind";
import { joinWriters } from "../../runtime/encodings/parts";
import { InputError, plural } from "../../runtime/errors";
import type { Feature } from "../../runtime/format";
import { fitEncoding } from "../features/fit-encoding";
import type { FitContext } from "../kind";
import { transformed, TRANSFORMS } from "../transform";
import { readWeights } from "../weights";
import { REGRESSION_NEEDS, type DesignParams } from "./schema";

/** The training rows that a regression can use. `y` and `weights` are in the order of `rows`. */
export interface Sample {
  rows: Int32Array;
  y: Float64Array;
  weights?: Float64Array;
  response: string;
  features: Feature[];
  /** Writes the encoded inputs of one row of the table. */
  write: Writer;
  /** One for each feature. */
  writers: Writer[];
  notes: string[];
}

export async function takeSample(params: DesignParams, context: FitContext): Promise<Sample> {
  const { plan, read, target } = context;
  const notes: string[] = [];
  let rows = context.split.train;
  function keep(usable: (row: number) => boolean, lack: string) {
    const kept = rows.filter(usable);
    if (kept.length === 0)
      throw new InputError(
        `Every training row has ${lack}, so none is left to fit. Change the model's settings, or check the table.`,
      );
    if (kept.length < rows.length)
      notes.push(`Left out ${plural(rows.length - kept.length, "training row")} with ${lack}.`);
    rows = kept;
  }

  const weights = params.weights ? await readWeights(params.weights, context) : undefined;
  if (weights) keep((row) => weights[row] > 0 && weights[row] < Infinity, "a weight that is zero or missing");
  const byName = new Map<string, Column>();
  for (const { name } of plan.features) byName.set(name, await read(name));
  const columns = [...byName.values()];
  if (params.missing === "drop") {
    keep((row) => columns.every((column) => !isMissing(column, row)), "a missing feature");
  }

  const onScale = transformed(target, params.transform, rows);
  const y = gather(rows, (row) => onScale.values[row]);
  const split = { ...context.split, train: rows };
  const encoded = await fitEncoding(
    { ...context, split, targets: [onScale], read: async (each) => byName.get(each)! },
    REGRESSION_NEEDS,
  );
  const { features } = encoded;
  const writers = await Promise.all(features.map((feature) => encoded.writerOf(feature)));
  return {
    rows,
    y,
    weights: weights && gather(rows, (row) => weights[row]),
    response: TRANSFORMS[params.transform].name(target.name),
    features,
    writers,
    write: joinWriters(writers, features.map(featureWidth)),
    notes,
  };
}

/** The first input of a feature, in each row of the sample. */
export function firstInputs({ rows, features, writers }: Sample, index: number) {
  const inputs = new Float64Array(featureWidth(features[index]));
  return new Float64Array(rows.length).map((_, at) => {
    writers[index](rows[at], inputs.fill(0), 0);
    return inputs[0];
  });
}
