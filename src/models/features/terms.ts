import type { Feature } from "../../runtime/format";

export const INTERCEPT = "(Intercept)";

/** What a table of coefficients calls a feature's inputs. A number's second input is its flag, if it has one. */
export function termNames(feature: Feature): string[] {
  const missing = `${feature.name} is missing`;
  if (feature.kind === "number") return [feature.name, missing];
  return feature.levels.map((level) => (level === null ? missing : `${feature.name}=${level}`));
}

/** Levels that are numbers go in the order of numbers, so that the least is the base. */
export function inNaturalOrder(feature: Feature): Feature {
  if (feature.kind !== "category" || (feature.type !== "integer" && feature.type !== "number"))
    return feature;
  return {
    ...feature,
    levels: feature.levels.toSorted((a, b) => Number(a ?? Infinity) - Number(b ?? Infinity)),
  };
}
