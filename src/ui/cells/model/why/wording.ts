import type { Effect } from "../../../../models/explain/effects";
import { sum } from "../../../../numeric/summary";
import type { Value } from "../../../../runtime/column";
import type { Target } from "../../../../runtime/format";
import type { ColumnProfile } from "../../../../tables/types";
import { formatNumber, formatPercent } from "../../../format";
import { clipped } from "../../../widgets/clipped";

/** A curve that makes this much of its whole range from end to end is said to rise or to fall. */
const STEADY = 0.7;
const RARE = 0.01;
const MIN_DISTINCT = 20;

export const outputName = (target: Target, label: number) =>
  target.kind === "class" ? `the chance of ${target.labels[label]}` : target.name;

export const formatOutput = (target: Target, value: number) =>
  target.kind === "class" ? formatPercent(value) : formatNumber(value);

export const formatPredicted = (value: Value) =>
  typeof value === "number" ? formatNumber(value) : String(value ?? "not known");

export const formatChange = (target: Target, change: number) =>
  (change < 0 ? "−" : "+") +
  (target.kind === "class"
    ? `${(100 * Math.abs(change)).toFixed(1)} points`
    : formatNumber(Math.abs(change), 3));

/** Whole numbers are not grouped, since they may be years. */
export function formatLevel(value: Value): string {
  if (typeof value === "number" && !Number.isInteger(value)) return formatNumber(value);
  return clipped(String(value ?? "(missing)").replace(/^(\d{4}-\d\d-\d\d)T.*/, "$1"), 28);
}

/** An effect in a line, to follow its factor's name. */
export function describeEffect({ shape, at, values }: Effect, target: Target): string {
  if (shape === "unknown") return "the model file does not give its range";
  const [high, low] = [Math.max(...values), Math.min(...values)];
  if (shape === "words" && high > 0)
    return `raised most by “${at
      .filter((_, place) => values[place] > 0)
      .slice(0, 3)
      .join("”, “")}”`;
  if (shape === "words" || !(high > low)) return "makes no difference";
  const roughly = (size: number) => formatChange(target, Number(size.toPrecision(3))).slice(1);
  const change = values.at(-1)! - values[0];
  if (shape === "curve" && Math.abs(change) >= STEADY * (high - low))
    return `going from ${formatLevel(at[0])} to ${formatLevel(at.at(-1)!)} ${change > 0 ? "raises" : "lowers"} it by ${roughly(change)}`;
  const [best, worst] = [high, low].map((value) => formatLevel(at[values.indexOf(value)]));
  return `${best} puts it ${roughly(high - low)} higher than ${worst}`;
}

/** Says so if hardly any row of the table goes as far as this value. */
export function rarityOf(value: Value, profile?: ColumnProfile): string | undefined {
  const { histogram, min = 0, max = 0, distinct = 0 } = profile ?? {};
  if (typeof value !== "number" || !histogram || distinct < MIN_DISTINCT) return undefined;
  const bin = Math.min(histogram.length - 1, Math.floor(((value - min) / (max - min)) * histogram.length));
  const most = RARE * sum(histogram);
  if (value > max) return "above all rows";
  if (value < min) return "below all rows";
  if (sum(histogram.slice(bin)) <= most) return value === max ? "highest of all" : "top 1%";
  if (sum(histogram.slice(0, bin + 1)) <= most) return value === min ? "lowest of all" : "bottom 1%";
}
