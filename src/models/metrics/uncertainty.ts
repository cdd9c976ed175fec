import { tQuantile } from "../../numeric/distributions";
import { mean } from "../../numeric/summary";
import type { TargetValues } from "../features/target";
import type { Metrics } from "../types";
import { classificationInfluences, regressionInfluences } from "./influence";
import { actualAt, meanMetrics, metricsOfEach, outputsOfEach } from "./score";
import { shareInterval, type Interval } from "./share-interval";

/** A lead of this many standard errors arises by luck once in forty times. */
export const CLEAR_LEAD = 1.96;
/**
 * With fewer rows or groups than this, all of them could favour one side by luck more often than once in forty times.
 */
const MIN_UNITS = 6;

const SHARES = ["accuracy", "f1", "auc", "precision", "recall"];
const UP_TO_ONE = ["r2", "kappa"];
export const isLoss = (metric: string) => !SHARES.includes(metric) && !UP_TO_ONE.includes(metric);

export type { Interval };

/** Scores with what it takes to say how sure they are. */
export interface Estimate {
  metrics: Metrics;
  /** Each row's influence on a metric. They add up to 0. */
  influenceOn(metric: string): Float64Array;
}

/** What varies independently: each row, or each group of rows. */
export interface Units {
  count: number;
  /** The unit of each scored row, counted from 0. */
  of?: Int32Array;
}

export function unitsOf(rows: Int32Array, codes?: Int32Array): Units {
  if (!codes) return { count: rows.length };
  const unitOf = new Map<number, number>();
  for (const row of rows) if (!unitOf.has(codes[row])) unitOf.set(codes[row], unitOf.size);
  return { count: unitOf.size, of: rows.map((row) => unitOf.get(codes[row])!) };
}

export function estimateOf(targets: TargetValues[], rows: Int32Array, outputs: Float64Array): Estimate {
  const metrics = metricsOfEach(targets, rows, outputs);
  const influences = outputsOfEach(targets, rows, outputs).map((own, at) => {
    const [actual, { classes }] = [actualAt(targets[at], rows), targets[at]];
    return classes
      ? classificationInfluences(actual, own, classes.labels.length)
      : regressionInfluences(actual, own);
  });
  const known = new Map<string, Float64Array>();
  function meanInfluence(metric: string) {
    const parts = influences.filter((_, at) => metrics[at][metric] != null);
    const total = new Float64Array(rows.length);
    for (const part of parts) {
      const values = part[metric]();
      const center = mean(values);
      for (let row = 0; row < total.length; row++) total[row] += (values[row] - center) / parts.length;
    }
    return total;
  }
  return {
    metrics: meanMetrics(metrics),
    influenceOn: (metric) => known.get(metric) ?? known.set(metric, meanInfluence(metric)).get(metric)!,
  };
}

/** The standard error of the mean of values whose true mean is 0, with those of a unit taken together. */
function standardError(values: Float64Array, { count, of }: Units): number {
  const totals = of ? new Float64Array(count) : values;
  of?.forEach((unit, row) => (totals[unit] += values[row]));
  return Math.sqrt(totals.reduce((squares, total) => squares + total * total, 0)) / values.length;
}

/** 95% intervals. Those of losses, and of what R² and kappa lack of 1, are even on a log scale. */
export function intervalsOf(estimate: Estimate, units: Units): Record<string, Interval> {
  const { count } = units;
  if (count < MIN_UNITS) return {};
  const t = tQuantile(0.975, count - 1);
  function intervalOf(metric: string, value: number): Interval {
    const error = standardError(estimate.influenceOn(metric), units) * Math.sqrt(count / (count - 1));
    if (SHARES.includes(metric)) return shareInterval(value, error, count, t);
    const loss = isLoss(metric) ? value : 1 - value;
    const factor = Math.exp((t * error) / loss);
    return isLoss(metric) ? [loss / factor, loss * factor] : [1 - loss * factor, 1 - loss / factor];
  }
  return Object.fromEntries(
    Object.entries(estimate.metrics).flatMap(([metric, value]) => {
      const interval = value === null ? undefined : intervalOf(metric, value);
      return interval?.every(Number.isFinite) ? [[metric, interval]] : [];
    }),
  );
}

/**
 * A paired test: by how many standard errors one estimate is better than another on the same rows. The error is that
 * under no difference, which for accuracy makes it McNemar's test. It is 0 where nothing can be told.
 */
export function leadOf(one: Estimate, other: Estimate, asked: string, units: Units): number {
  // RMSE, MSE and R² rank models alike. R² is tested in their place, because as a ratio it is least swayed by a few
  // large values.
  const metric = ["rmse", "mse"].includes(asked) && one.metrics.r2 != null ? "r2" : asked;
  const [own, others] = [one.metrics[metric], other.metrics[metric]];
  if (own == null || others == null || units.count < MIN_UNITS) return 0;
  const gap = own - others;
  if (Math.abs(gap) <= 1e-9 * Math.max(Math.abs(own), isLoss(metric) ? 0 : 1)) return 0;
  const theirs = other.influenceOn(metric);
  const differences = one.influenceOn(metric).map((influence, row) => gap + influence - theirs[row]);
  return (isLoss(metric) ? -gap : gap) / standardError(differences, units) || 0;
}
