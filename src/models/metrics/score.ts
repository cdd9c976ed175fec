import { mapValues } from "../../nets/records";
import { mean, momentsAt } from "../../numeric/summary";
import { gather } from "../../numeric/vectors";
import { keptPredictions } from "../explain/predictions";
import type { TargetValues } from "../features/target";
import type { Metrics, Report } from "../types";
import { classReport } from "./class-report";
import { classificationMetrics } from "./classification";
import { finiteFields } from "../../numeric/finite";
import { regressionMetrics } from "./regression";

const SCATTER_POINTS = 2000;

/** Some rows, with what a model and the baseline give for each: a number, or a probability for each class. */
export interface Scored {
  rows: Int32Array;
  outputs: Float64Array;
  baseline: Float64Array;
}

function baselineOf({ values, classes }: TargetValues, train: Int32Array): number[] {
  if (!classes) return [momentsAt(values, train).mean];
  const counts = classes.labels.map(() => 0);
  for (const row of train) counts[values[row]]++;
  return counts.map((count) => count / train.length);
}

/** The training rows' class shares, or their mean, once for each of `count` rows. */
export function baselineOutputs(targets: TargetValues[], train: Int32Array, count: number): Float64Array {
  const row = targets.flatMap((target) => baselineOf(target, train));
  return new Float64Array(count * row.length).map((_, at) => row[at % row.length]);
}

export const actualAt = ({ values }: TargetValues, rows: Int32Array) => gather(rows, (row) => values[row]);

function metricsOfOne(target: TargetValues, rows: Int32Array, outputs: Float64Array): Metrics {
  const actual = actualAt(target, rows);
  const metrics = target.classes
    ? classificationMetrics(actual, outputs, target.classes.labels.length)
    : regressionMetrics(actual, outputs);
  return finiteFields(metrics);
}

/** Several targets are all of one kind, so each has an equal share of a row's outputs. */
export function outputsOfEach(targets: TargetValues[], rows: Int32Array, outputs: Float64Array) {
  const width = outputs.length / rows.length;
  const share = width / targets.length;
  const own = (index: number) =>
    new Float64Array(rows.length * share).map(
      (_, at) => outputs[Math.floor(at / share) * width + index * share + (at % share)],
    );
  return targets.length > 1 ? targets.map((_, index) => own(index)) : [outputs];
}

export const metricsOfEach = (targets: TargetValues[], rows: Int32Array, outputs: Float64Array): Metrics[] =>
  outputsOfEach(targets, rows, outputs).map((own, index) => metricsOfOne(targets[index], rows, own));

/** With several targets, each metric's mean over those that have it. */
export function metricsOf(targets: TargetValues[], rows: Int32Array, outputs: Float64Array): Metrics {
  return meanMetrics(metricsOfEach(targets, rows, outputs));
}

export function meanMetrics(each: Metrics[]): Metrics {
  return mapValues(each[0], (_, name) => {
    const known = each.flatMap((metrics) => metrics[name] ?? []);
    return known.length > 0 ? mean(known) : null;
  });
}

export function joined<Values extends Int32Array | Float64Array>(parts: Values[]): Values {
  if (parts.length === 1) return parts[0];
  const Kind = parts[0].constructor as new (length: number) => Values;
  const whole = new Kind(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

export const joinScored = (parts: Scored[]): Scored => ({
  rows: joined(parts.map((part) => part.rows)),
  outputs: joined(parts.map((part) => part.outputs)),
  baseline: joined(parts.map((part) => part.baseline)),
});

/** Scores the rows of all `parts` together. */
export function score(
  targets: TargetValues[],
  parts: Scored[],
): Pick<
  Report,
  "metrics" | "baseline" | "byTarget" | "confusion" | "classes" | "roc" | "scatter" | "predictions"
> {
  const [target] = targets;
  const { rows, outputs, baseline } = joinScored(parts);
  const actual = actualAt(target, rows);
  const labels = target.classes?.labels;
  const stride = Math.ceil(rows.length / SCATTER_POINTS);
  const thinned = (values: Float64Array) => [...values.filter((_, index) => index % stride === 0)];
  const overall = {
    predictions: keptPredictions(rows, outputsOfEach(targets, rows, outputs), stride),
    metrics: metricsOf(targets, rows, outputs),
    baseline: {
      description: labels ? "Always the commonest class" : "Always the mean",
      metrics: metricsOf(targets, rows, baseline),
    },
  };
  if (targets.length > 1) {
    const each = metricsOfEach(targets, rows, outputs);
    return { ...overall, byTarget: Object.fromEntries(targets.map(({ name }, at) => [name, each[at]])) };
  }
  return {
    ...overall,
    ...(labels
      ? classReport(labels, rows, actual, outputs)
      : { scatter: { actual: thinned(actual), predicted: thinned(outputs) } }),
  };
}
