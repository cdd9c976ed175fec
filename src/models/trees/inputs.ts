import type { Target } from "../../runtime/format";
import { MISSING, UNKNOWN, type TreesPredictor } from "../../runtime/trees/format";
import type { EncodedTable } from "../features/fit-encoding";
import type { FitContext } from "../kind";
import { predictRows } from "../predict-rows";
import { countBelow, distinctOf, sortedKnown } from "./thresholds";

/** Trees read one input a part: a number as it is, or a category's code. An unknown category gets code 0 here. */
export async function* treeInputs(encoded: EncodedTable, rows: Int32Array) {
  for await (const { part, inputs } of encoded.inputsAt(rows))
    yield {
      part,
      input: part.kind === "category" ? inputs[0].map((code) => (code === UNKNOWN ? 0 : code)) : inputs[0],
    };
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
  encoded: EncodedTable,
  codeNumbers: (input: Float64Array) => Numbers,
) {
  const columns: (Coded & Partial<Numbers>)[] = [];
  for await (const { part, input } of treeInputs(encoded, context.split.train)) {
    const column: Coded =
      part.kind === "number"
        ? codeNumbers(input)
        : { codes: new Int32Array(input), size: part.levels.length + 1 };
    columns.push(column as Coded & Partial<Numbers>);
  }
  return columns;
}

/** The fitted model with its outputs for the scored rows, which come from the runtime's own predictor. */
export async function withOutputs(
  context: FitContext,
  encoded: EncodedTable,
  target: Target,
  predictor: TreesPredictor,
) {
  const model = { features: encoded.features, targets: [target], predictor };
  return { ...model, outputs: await predictRows(model, encoded, context.scored) };
}
