import { momentsAt } from "../../numeric/summary";
import type { TargetValues } from "../features/target";
import type { Metrics, Report } from "../types";
import { classificationMetrics, confusionCounts } from "./classification";
import { regressionMetrics } from "./regression";

const SCATTER_POINTS = 2000;

/** Some rows, with what a model and the baseline give for each: a number, or a probability for each class. */
export interface Scored {
  rows: Int32Array;
  outputs: Float64Array;
  baseline: Float64Array;
}

/** The training rows' class shares, or their mean, once for each of `count` rows. */
export function baselineOutputs(
  { values, classes }: TargetValues,
  train: Int32Array,
  count: number,
): Float64Array {
  if (!classes) return new Float64Array(count).fill(momentsAt(values, train).mean);
  const counts = new Float64Array(classes.labels.length);
  for (const row of train) counts[values[row]]++;
  return new Float64Array(count * counts.length).map((_, at) => counts[at % counts.length] / train.length);
}

const actualAt = ({ values }: TargetValues, rows: Int32Array) =>
  new Float64Array(rows.length).map((_, index) => values[rows[index]]);

export function metricsOf(target: TargetValues, rows: Int32Array, outputs: Float64Array): Metrics {
  const actual = actualAt(target, rows);
  const metrics = target.classes
    ? classificationMetrics(actual, outputs, target.classes.labels.length)
    : regressionMetrics(actual, outputs);
  return Object.fromEntries(
    Object.entries(metrics).map(([name, value]) => [name, Number.isFinite(value) ? value : null]),
  );
}

function joined<Values extends Int32Array | Float64Array>(parts: Values[]): Values {
  if (parts.length === 1) return parts[0];
  const Kind = parts[0].constructor as new (length: number) => Values;
  const whole = new Kind(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

/** Scores the rows of all `parts` together. */
export function score(
  target: TargetValues,
  parts: Scored[],
): Pick<Report, "metrics" | "baseline" | "confusion" | "scatter"> {
  const rows = joined(parts.map((part) => part.rows));
  const outputs = joined(parts.map((part) => part.outputs));
  const actual = actualAt(target, rows);
  const labels = target.classes?.labels;
  const stride = Math.ceil(rows.length / SCATTER_POINTS);
  const thinned = (values: Float64Array) => [...values.filter((_, index) => index % stride === 0)];
  return {
    metrics: metricsOf(target, rows, outputs),
    baseline: {
      description: labels ? "Always the commonest class" : "Always the mean",
      metrics: metricsOf(target, rows, joined(parts.map((part) => part.baseline))),
    },
    ...(labels
      ? { confusion: { labels, counts: confusionCounts(actual, outputs, labels.length) } }
      : { scatter: { actual: thinned(actual), predicted: thinned(outputs) } }),
  };
}
