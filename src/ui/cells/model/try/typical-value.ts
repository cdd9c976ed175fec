import type { Value } from "../../../../runtime/column";
import { encodingOf, type Feature } from "../../../../runtime/encodings/registry";
import type { ColumnProfile } from "../../../../tables/types";

/** The commonest category or text, or the model's stand-in for a missing number, rounded. */
export function typicalValue(feature: Feature, profiles: ColumnProfile[] = []): Value {
  const commonest = profiles.find(({ name }) => name === feature.name)?.top?.[0]?.value;
  const isKnown =
    "levels" in feature ? feature.levels.some((level) => level === commonest) : feature.type === "text";
  return isKnown && commonest ? commonest : encodingOf(feature.kind).typical(feature);
}
