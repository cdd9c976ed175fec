import { mostLevels } from "../../runtime/encodings/category";
import { NUMBER_TYPES, type Needs } from "../../runtime/encodings/kind";
import { encodingOf, encodings, type EncodingName } from "../../runtime/encodings/registry";
import { InputError } from "../../runtime/errors";
import type { ColumnFacts, PlannedFeature } from "../types";
import { isFreeText } from "./usable";

export interface EncodingSpec {
  /** Columns to take as categories although they are not text. */
  categories?: string[];
  encodings?: Record<string, EncodingName>;
}

export const chosenEncoding = ({ encodings = {} }: EncodingSpec, name: string) =>
  Object.hasOwn(encodings, name) ? encodings[name] : undefined;

/** Whether the user has said how to encode a column, which counts as asking for it as a feature. */
export const isAskedFor = (spec: EncodingSpec, name: string) =>
  Boolean(chosenEncoding(spec, name) ?? spec.categories?.includes(name));

export const encodingsFor = ({ type }: Pick<ColumnFacts, "type">) =>
  (Object.keys(encodings) as EncodingName[]).filter((name) => encodingOf(name).types?.includes(type) ?? true);

function usualEncoding(column: ColumnFacts, rowCount: number): EncodingName {
  if (column.type === "text") return isFreeText(column, rowCount) ? "words" : "category";
  return column.type === "date" || column.type === "timestamp" ? "calendar" : "number";
}

export function planFeature(spec: EncodingSpec, column: ColumnFacts, rowCount: number): PlannedFeature {
  const { name, type, distinct } = column;
  const chosen = chosenEncoding(spec, name);
  if (chosen && !encodingsFor(column).includes(chosen)) {
    throw new InputError(
      `"${name}" holds ${type === "text" ? "text" : `${type}s`}, so it cannot be read as "${encodingOf(chosen).label}". Choose another way under Features, or change the column's type.`,
    );
  }
  const encoding = chosen ?? (spec.categories?.includes(name) ? "category" : usualEncoding(column, rowCount));
  return {
    name,
    type,
    encoding,
    ...(chosen && { chosen: true }),
    distinct,
    ...(distinct === 1 && { constant: true }),
  };
}

function suitedTo({ type, encoding, distinct = 0 }: PlannedFeature, needs: Needs): EncodingName {
  if (needs.plain && encoding === "words") return needs.withoutTarget ? encoding : "category";
  if (needs.plain) return encoding === "calendar" ? "number" : encoding;
  if (encoding === "number" && needs.scaling === "robust" && NUMBER_TYPES.includes(type)) return "robust";
  const isMany = encoding === "category" && distinct > (needs.manyLevels ?? mostLevels(needs));
  return isMany && !needs.embeds ? "targetMean" : encoding;
}

/** The encoding that a family of models gets: the one that the user chose, or the usual one as it suits the family. */
export function encodingFor(feature: PlannedFeature, needs: Needs): EncodingName {
  const name = feature.chosen ? feature.encoding : suitedTo(feature, needs);
  return (needs.withoutTarget && (encodingOf(name).withoutTarget as EncodingName)) || name;
}

/** About how many inputs a feature will yield. */
export const plannedWidth = (
  feature: PlannedFeature,
  column: ColumnFacts,
  needs: Needs,
  size: { rows: number; outcomes: number },
) => encodingOf(encodingFor(feature, needs)).width(column, needs, size);
