import type { ColumnFacts } from "../types";

const ID_WORD = /(^|[^a-z])(id|uuid|guid|key|index|idx|no|nr|serial|row|rownames?|unnamed)([^a-z]|$)/i;
const CAMEL_CASE_ID = /[a-z](Id|ID|No)$/;

/** Past this many, distinct values are an estimate. */
const COUNTED_EXACTLY = 10_000;

/**
 * Why a column would only mislead a model, if it would. A column that counts 1, 2, 3 is taken for row numbers
 * unless it is `alone`, when it can only be meant as the feature.
 */
export function reasonToLeaveOut(column: ColumnFacts, rowCount: number, alone = false): string | undefined {
  const { name, type, distinct, missing, min = 0, max = 0, meanLength = 0 } = column;
  const filled = rowCount - missing;
  if (distinct === 0) return "is empty";
  if (distinct === 1 && missing === 0) return "has the same value in every row";

  const nearlyUnique = distinct >= filled * (filled > COUNTED_EXACTLY ? 0.7 : 0.95);
  if (type === "text") {
    const varied = (nearlyUnique && filled >= 8) || (distinct > 20 && distinct > filled / 2);
    if (meanLength > 30 && (varied || distinct > 100)) return "is free text";
    return varied ? "looks like an id or a name: most rows have their own value" : undefined;
  }
  if (type !== "integer" || !nearlyUnique) return undefined;
  if (ID_WORD.test(name) || CAMEL_CASE_ID.test(name)) return "looks like an id";
  const countsRows = (min === 0 || min === 1) && max - min + 1 === rowCount && rowCount >= 30;
  return countsRows && !alone ? "looks like row numbers" : undefined;
}
