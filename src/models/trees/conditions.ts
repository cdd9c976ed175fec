import { valueAt } from "../../runtime/column";
import type { Part } from "../../runtime/encodings/parts";
import type { CategoryFeature, NumberFeature } from "../../runtime/format";
import type { NodeSplit } from "./node";

/** The values of one feature that reach a node: numbers above `low` and up to `high`, or some `codes`. */
export interface Condition {
  low: number;
  high: number;
  missing?: boolean;
  codes?: number[];
}

const ANY = { low: -Infinity, high: Infinity };

export function conditionOf(
  { rule, fallback, sawMissing }: NodeSplit,
  branch: number,
  feature: Part,
): Condition {
  const ofCuts = (cuts: number[]) => ({ low: cuts[branch - 1] ?? -Infinity, high: cuts[branch] ?? Infinity });
  if (typeof rule === "number")
    return {
      ...ofCuts([rule === Number.MAX_VALUE ? Infinity : rule]),
      missing: sawMissing && branch === fallback,
    };
  if (!Array.isArray(rule)) return rule.cuts ? ofCuts(rule.cuts) : { ...ANY, codes: [rule.codes![branch]] };
  const all = Array.from({ length: (feature as CategoryFeature).levels.length + 1 }, (_, code) => code);
  return { ...ANY, codes: all.filter((code) => rule.includes(code) !== (branch === fallback)) };
}

export const both = (a: Condition, b: Condition): Condition => ({
  low: Math.max(a.low, b.low),
  high: Math.min(a.high, b.high),
  missing: a.missing && b.missing,
  codes: a.codes?.filter((code) => b.codes!.includes(code)),
});

function rangeText({ name, type }: NumberFeature, { low, high }: Condition): string {
  const show = (value: number) => valueAt({ name, type, values: Float64Array.of(value) }, 0);
  if (low === -Infinity && high === Infinity) return `${name} is not missing`;
  if (type === "boolean") return `${name} is ${high === Infinity}`;
  if (low === -Infinity) return `${name} ≤ ${show(high)}`;
  return high === Infinity ? `${name} > ${show(low)}` : `${show(low)} < ${name} ≤ ${show(high)}`;
}

function levelsText({ name, levels, rare }: CategoryFeature, codes: number[]): string {
  const named = (inside: boolean) =>
    levels.filter((_, at) => codes.includes(at + 1) === inside).map((level) => level ?? "missing");
  const [inside, outside] = [named(true), named(false)];
  const list = (names: string[]) => (names.length === 1 ? names[0] : `in {${names.join(", ")}}`);
  // Rare values have no names here, so a branch that holds them can only say what it is not.
  const unnamed = rare !== undefined || inside.length === 0;
  const negate = unnamed ? codes.includes(0) : outside.length < inside.length;
  return negate ? `${name} is not ${list(outside)}` : `${name} is ${list(inside)}`;
}

export function conditionText(feature: Part, condition: Condition): string {
  if (feature.kind === "category") return levelsText(feature, condition.codes!);
  if (condition.low >= condition.high) return `${feature.name} is missing`;
  return rangeText(feature, condition) + (condition.missing ? " (or missing)" : "");
}
