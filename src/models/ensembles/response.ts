import { momentsAt } from "../../numeric/summary";
import { InputError, plural } from "../../runtime/errors";
import type { Target } from "../../runtime/format";
import type { FitContext } from "../kind";
import { readWeights, weightsByClass, type ClassWeights } from "../weights";

/** The classes, or a number standardised on the training rows. */
export function scaledTarget({ target: { name, values, classes, transform }, split }: FitContext): Target {
  if (classes) return classes;
  const { mean, deviation } = momentsAt(values, split.train);
  return { kind: "number", name, center: mean, scale: deviation || 1, ...(transform && { transform }) };
}

/** Each row's label, or its scaled number. */
export function responseAt({ target: { values } }: FitContext, target: Target, rows: Int32Array) {
  const { center, scale } = target.kind === "number" ? target : { center: 0, scale: 1 };
  return new Float64Array(rows.length).map((_, at) => (values[rows[at]] - center) / scale);
}

export interface Weighting {
  weights?: string;
  classWeights?: ClassWeights;
}

/**
 * Applies the settings for weights. The training and validation rows of the new `context` are those that weigh something,
 * and `weightsAt` gives their weights, which average 1 in training. Without such settings it gives nothing.
 */
export async function weighRows({ weights: column, classWeights }: Weighting, given: FitContext) {
  const { target, split } = given;
  const notes: string[] = [];
  if (!column && !classWeights) return { context: given, notes, weightsAt: () => undefined };
  if (classWeights && !target.classes)
    throw new InputError("Class weights need classes, but the target is a number. Remove them.");
  const byRow = column ? await readWeights(column, given) : undefined;
  const byClass = classWeights && weightsByClass(target, split.train, classWeights);
  const weightOf = (row: number) => (byRow?.[row] ?? 1) * (byClass?.[target.values[row]] ?? 1);
  const counts = (row: number) => weightOf(row) > 0 && weightOf(row) < Infinity;
  const [train, validation] = [split.train.filter(counts), split.validation.filter(counts)];
  if (train.length === 0)
    throw new InputError(
      "No training row has a weight above zero, so there is nothing to learn. Check the weights.",
    );
  const dropped = split.train.length - train.length;
  if (dropped > 0)
    notes.push(`Left out ${plural(dropped, "training row")} with a weight that is zero or missing.`);
  const mean = train.reduce((sum, row) => sum + weightOf(row) / train.length, 0);
  return {
    context: { ...given, split: { ...split, train, validation } },
    notes,
    weightsAt: (rows: Int32Array) => new Float64Array(rows.length).map((_, at) => weightOf(rows[at]) / mean),
  };
}
