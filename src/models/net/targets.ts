import type { FullSettings } from "../../nets/defaults";
import type { Matrix } from "../../nets/task";
import { momentsAt } from "../../numeric/summary";
import type { Target } from "../../runtime/format";
import type { LinkName } from "../../runtime/links";
import type { TargetValues } from "../features/target";
import { weightsByClass, type ClassWeights } from "../weights";

/** A number is scaled on the training rows, into what the output's activation can reach. */
export function fitTarget(
  { name, values, classes, transform }: TargetValues,
  train: Int32Array,
  settings: FullSettings,
): Target {
  if (classes) return classes;
  const scaled = (center: number, scale: number): Target => ({
    kind: "number",
    name,
    center,
    scale: scale || 1,
    ...(transform && { transform }),
  });
  const activation = settings.output?.activation ?? "linear";
  if (settings.scaling === "none" || settings.loss === "formula" || activation === "formula")
    return scaled(0, 1);
  const { mean, deviation } = momentsAt(values, train);
  if (activation === "linear") return scaled(mean, deviation);
  const low = train.reduce((least, row) => Math.min(least, values[row]), Infinity);
  const high = train.reduce((most, row) => Math.max(most, values[row]), -Infinity);
  if (activation === "tanh") return scaled((low + high) / 2, (high - low) / 2);
  return scaled(low, activation === "sigmoid" ? high - low : deviation);
}

/** A softmax takes one 0/1 column for each class, and the other links one column for each target. */
export function encodeTargets(
  given: TargetValues[],
  targets: Target[],
  link: LinkName,
  rows: number,
): Matrix {
  const width = link === "softmax" ? given[0].classes!.labels.length : given.length;
  const y = new Float32Array(rows * width);
  targets.forEach((target, at) =>
    given[at].values.forEach((value, row) => {
      if (link !== "softmax")
        y[row * width + at] = target.kind === "number" ? (value - target.center) / target.scale : value;
      else if (value >= 0) y[row * width + value] = 1;
    }),
  );
  return { values: y, width };
}

export function rowWeights(
  targets: TargetValues[],
  train: Int32Array,
  wanted: ClassWeights,
  rows: number,
): Matrix {
  const width = targets.length;
  const w = new Float32Array(rows * width);
  targets.forEach((target, at) => {
    const weights = weightsByClass(target, train, wanted);
    target.values.forEach((label, row) => (w[row * width + at] = weights[label] ?? 0));
  });
  return { values: w, width };
}
