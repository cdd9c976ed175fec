import { z } from "zod";
import type { FullSettings } from "../nets/defaults";
import { InputError, plural, quotedList } from "../runtime/errors";
import type { TargetValues } from "./features/target";
import type { FitContext } from "./kind";

export const rowWeights = z
  .string()
  .optional()
  .meta({
    title: "Weights",
    description: "A column that says how much each row counts.",
    input: "column",
    types: ["integer", "number"],
    placeholder: "None",
  });

/** A model's `columns`, if it has that setting as `weights`. */
export const weightsColumn = ({ weights }: { weights?: string }) => (weights ? [weights] : []);

export type ClassWeights = NonNullable<FullSettings["classWeights"]>;

/** Scaled so that the training rows' mean weight is 1, which leaves the learning rate its meaning. */
export function weightsByClass(
  { name, values, classes }: TargetValues,
  train: Int32Array,
  wanted: ClassWeights,
): number[] {
  const labels = classes!.labels.map(String);
  const counts = labels.map(() => 0);
  for (const row of train) counts[values[row]]++;
  const given = new Map(
    wanted === "balanced"
      ? labels.map((label, at) => [label, 1 / (counts[at] || 1)])
      : Object.entries(wanted),
  );
  const unknown = [...given.keys()].filter((label) => !labels.includes(label));
  if (unknown.length > 0)
    throw new InputError(
      `The class weights name ${quotedList(unknown)}, but the classes of "${name}" are ${quotedList(labels)}.`,
    );
  const weights = labels.map((label) => given.get(label) ?? 1);
  const mean = weights.reduce((sum, weight, at) => sum + weight * counts[at], 0) / train.length;
  if (mean === 0)
    throw new InputError("All class weights are zero, so there is nothing to learn. Raise one.");
  return weights.map((weight) => weight / mean);
}

/** A column of row weights. It may hold zeros and gaps. */
export async function readWeights(name: string, { read, split }: FitContext) {
  const column = await read(name);
  if (column.type === "text")
    throw new InputError(`The weights "${name}" are text. Choose a numeric column.`);
  const negative = split.train.filter((row) => column.values[row] < 0).length;
  if (negative > 0)
    throw new InputError(
      `The weights "${name}" are negative in ${plural(negative, "row")}. Filter those out, or choose another column.`,
    );
  return column.values;
}

export interface Weighting {
  weights?: string;
  classWeights?: ClassWeights;
}

export function classWeightsOf({ classWeights }: Weighting, target: TargetValues, train: Int32Array) {
  if (classWeights && !target.classes)
    throw new InputError("Class weights need classes, but the target is a number. Remove them.");
  return classWeights && weightsByClass(target, train, classWeights);
}

/**
 * Applies the settings for weights. The training and validation rows of the new `context` are those that weigh something,
 * and `weightsAt` gives their weights, which average 1 in training. Without such settings it gives nothing.
 */
export async function weighRows({ weights: column, classWeights }: Weighting, given: FitContext) {
  const { target, split } = given;
  const notes: string[] = [];
  if (!column && !classWeights) return { context: given, notes, weightsAt: () => undefined };
  const byClass = classWeightsOf({ classWeights }, target, split.train);
  const byRow = column ? await readWeights(column, given) : undefined;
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
