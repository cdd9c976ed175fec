import { encoderOf } from "../../runtime/encode";
import type { Feature, Target } from "../../runtime/format";
import { unscale } from "../../runtime/predict";
import { MISSING, type TreesPredictor } from "../../runtime/trees/format";
import { prepareTrees } from "../../runtime/trees/trees";
import { fitFeatures } from "../features/fit-encoding";
import type { FitContext } from "../kind";
import { countBelow, distinctOf, sortedKnown } from "./thresholds";

/** With the code 0, for all other values, they fit a byte. */
export const MOST_LEVELS = 255;

/** Trees read one input a feature: a number as it is, or a category's code. */
export async function fitTreeFeatures(
  { plan, read, split }: FitContext,
  missingIsLevel = true,
): Promise<Feature[]> {
  return (await fitFeatures(plan, read, split.train, MOST_LEVELS)).map((feature) =>
    feature.kind === "number"
      ? { ...feature, raw: true, center: 0, scale: 1, flagMissing: false }
      : {
          ...feature,
          coded: true,
          levels: feature.levels.filter((level) => missingIsLevel || level !== null),
        },
  );
}

export async function readInput({ read }: FitContext, feature: Feature, rows: Int32Array) {
  const { write } = encoderOf(feature, await read(feature.name));
  const values = new Float64Array(rows.length);
  for (let at = 0; at < rows.length; at++) write(rows[at], values, at);
  return values;
}

/** A feature in the training rows, as codes below `size`. Code 0 is a missing number or an unknown category. */
export interface Coded {
  codes: Int32Array;
  size: number;
  /** Of a number, in order: code `c` stands for `values[c - 1]`. */
  values?: Float64Array;
}

/** Each value's place among `marks`, from 1. */
export function placesAmong<Codes extends Int32Array | Uint8Array>(
  marks: Float64Array,
  input: Float64Array,
  codes: Codes,
) {
  for (let at = 0; at < input.length; at++)
    codes[at] = input[at] === MISSING ? 0 : countBelow(marks, input[at]) + 1;
  return codes;
}

export function ranked(input: Float64Array): Coded {
  const values = distinctOf(sortedKnown(input));
  return { codes: placesAmong(values, input, new Int32Array(input.length)), size: values.length + 1, values };
}

export async function readCoded<Numbers extends Coded>(
  context: FitContext,
  features: Feature[],
  codeNumbers: (input: Float64Array) => Numbers,
) {
  const columns: (Coded & Partial<Numbers>)[] = [];
  for (const feature of features) {
    const input = await readInput(context, feature, context.split.train);
    const column: Coded =
      feature.kind === "number"
        ? codeNumbers(input)
        : { codes: new Int32Array(input), size: feature.levels.length + 1 };
    columns.push(column as Coded & Partial<Numbers>);
  }
  return columns;
}

/** The fitted model with its outputs for the scored rows, which come from the runtime's own predictor. */
export async function withOutputs(
  context: FitContext,
  features: Feature[],
  target: Target,
  predictor: TreesPredictor,
) {
  const { scored } = context;
  const width = predictor.base.length;
  const predict = prepareTrees(predictor, features.length, width);
  const columns: Float64Array[] = [];
  for (const feature of features) columns.push(await readInput(context, feature, scored));
  const inputs = new Float64Array(features.length);
  const outputs = new Float64Array(scored.length * width);
  for (let row = 0; row < scored.length; row++) {
    for (let at = 0; at < inputs.length; at++) inputs[at] = columns[at][row];
    outputs.set(predict(inputs), row * width);
  }
  return { features, targets: [target], predictor, outputs: unscale([target], outputs) };
}
