import { clamp } from "../../../../numeric/summary";
import { valueAt, type Value } from "../../../../runtime/column";
import type { Feature } from "../../../../runtime/format";
import type { ColumnProfile } from "../../../../tables/types";

/** Stray marks such as "." sort first, and make a poor example. */
const isWord = (level: Value) => /[\p{L}\p{N}]/u.test(String(level));

/** The commonest category, or the model's stand-in for a missing number, rounded. */
export function typicalValue(feature: Feature, profiles: ColumnProfile[] = []): Value {
  if (feature.kind === "category") {
    const known = feature.levels.filter((level) => level !== null);
    const commonest = profiles.find(({ name }) => name === feature.name)?.top?.[0]?.value;
    return known.find((level) => level === commonest) ?? known.find(isWord) ?? known[0] ?? null;
  }
  const { type, fill, scale, raw } = feature;
  if (type === "boolean") return fill >= 0.5;
  if (type === "integer") return Math.round(fill);
  // Trees scale nothing, so their features do not tell how fine the values are.
  if (type === "number" && raw) return Number(fill.toPrecision(5));
  if (type === "number") return Number(fill.toFixed(clamp(2 - Math.floor(Math.log10(scale)), 0, 100)));
  return valueAt({ name: "", type, values: Float64Array.of(Math.round(fill / 1000) * 1000) }, 0);
}
