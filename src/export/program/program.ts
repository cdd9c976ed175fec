import type { BlendPredictor } from "../../runtime/blend/format";
import type { ColumnType, Value } from "../../runtime/column";
import { InputError } from "../../runtime/errors";
import type { ClassTarget, ModelFile, NumberTarget, Predictor } from "../../runtime/format";
import { THRESHOLD_SLACK, withOffsets } from "../../runtime/predict";
import { exportProblem } from "../limits";
import { encodeInputs } from "./encodings";
import { add, atLeast, choose, log, max, multiply, total, type Expr, type ModelColumn } from "./expr";
import { decay, inverseTransforms, largestOf, toShares } from "./functions";
import type { Input } from "./inputs";
import { linearOutputs } from "./linear";
import { netOutputs } from "./net";
import { treeOutputs } from "./trees";

/** A column that `modelpad predict` adds. */
export interface Output {
  name: string;
  value: Expr;
  /** For a predicted class, `value` is a place in these, from 0. */
  classes?: { type: ColumnType; labels: Exclude<Value, null>[] };
}

/** A model as arithmetic on a row's columns, which each format then writes in its own way. */
export interface Program {
  columns: ModelColumn[];
  outputs: Output[];
}

const inOwnUnits = ({ scale, center, transform = "none" }: NumberTarget, output: Expr) =>
  inverseTransforms[transform](add(multiply(output, scale), center));

function blendOutputs({ members, sharpness }: BlendPredictor, inputs: Input[]): Expr[] {
  const parts = members.flatMap(({ weight, inputs: places, fits }) => {
    const own = places.map((place) => inputs[place]);
    return fits.map(({ target, predictor }) =>
      outputsOf(predictor, own, fits.length).map((output) =>
        multiply(weight / fits.length, target.kind === "number" ? inOwnUnits(target, output) : output),
      ),
    );
  });
  const sums = parts[0].map((_, output) => total(parts.map((part) => part[output])));
  return sharpness ? toShares(sums.map((sum) => decay(multiply(sharpness, log(max(sum, 1e-100)))))) : sums;
}

function outputsOf(predictor: Predictor, inputs: Input[], copies = 1): Expr[] {
  if (predictor.kind === "linear") return linearOutputs(predictor, inputs).outputs;
  if (predictor.kind === "trees") return treeOutputs(predictor, inputs, copies);
  if (predictor.kind === "net") return netOutputs(predictor, inputs);
  return blendOutputs(predictor as BlendPredictor, inputs);
}

/** The first place of the largest. Halving keeps it shallow for any number of classes. */
function likeliest(probabilities: Expr[], start = 0): Expr {
  if (probabilities.length === 1) return start;
  const half = probabilities.length >> 1;
  const [before, after] = [probabilities.slice(0, half), probabilities.slice(half)];
  return choose(
    atLeast(largestOf(before), largestOf(after)),
    likeliest(before, start),
    likeliest(after, start + half),
  );
}

function classOf({ threshold }: ClassTarget, probabilities: Expr[]): Expr {
  if (!threshold) return likeliest(probabilities);
  const { label } = threshold;
  return choose(atLeast(probabilities[label], threshold.atLeast - THRESHOLD_SLACK), label, 1 - label);
}

export function programOf(model: ModelFile): Program {
  const problem = exportProblem(model);
  if (problem) throw new InputError(problem);
  const { predictor, targets } = model;
  const { columns, inputs } = encodeInputs(model);
  const linear = predictor.kind === "linear" ? linearOutputs(predictor, inputs) : undefined;
  const values = linear?.outputs ?? outputsOf(predictor, inputs);
  const outputs = withOffsets(targets).flatMap(([target, offset]): Output[] => {
    const suffix = targets.length > 1 ? `_${target.name}` : "";
    const name = `prediction${suffix}`;
    if (target.kind === "number") {
      const ends = linear?.ends?.(target) ?? [];
      return [
        { name, value: inOwnUnits(target, values[offset]) },
        ...ends.map((value, end) => ({ name: `${name}_${end ? "upper" : "lower"}`, value })),
      ];
    }
    const probabilities = values.slice(offset, offset + target.labels.length);
    return [
      { name, value: classOf(target, probabilities), classes: target },
      ...probabilities.map((value, at) => ({ name: `probability${suffix}_${target.labels[at]}`, value })),
    ];
  });
  return { columns, outputs };
}
