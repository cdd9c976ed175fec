import type { ColumnFacts } from "../types";

const ID_WORD = /(^|[^a-z])(id|uuid|guid|key|index|idx|no|nr|serial|row|rownames?|unnamed)([^a-z]|$)/i;
const CAMEL_CASE_ID = /[a-z](Id|ID|No)$/;

/** Past this many, distinct values are an estimate. */
const COUNTED_EXACTLY = 10_000;

/** Names of people and places have a few words too, but say nothing of new rows. */
const NAME_WORD = /name|address|street|author|contact/i;
const MIN_WORDS = { usual: 2.5, underName: 6 };

function isNearlyUnique({ distinct, missing }: ColumnFacts, rowCount: number) {
  const filled = rowCount - missing;
  return distinct >= filled * (filled > COUNTED_EXACTLY ? 0.7 : 0.95);
}

function isVaried(column: ColumnFacts, rowCount: number) {
  const { distinct, missing } = column;
  const filled = rowCount - missing;
  return (isNearlyUnique(column, rowCount) && filled >= 8) || (distinct > 20 && distinct > filled / 2);
}

/** Sentences or titles, as against categories, which repeat, and ids, which have no words. */
export function isFreeText(column: ColumnFacts, rowCount: number): boolean {
  const { name, distinct, meanLength = 0, meanWords = 0 } = column;
  const isWordy = meanWords >= (NAME_WORD.test(name) ? MIN_WORDS.underName : MIN_WORDS.usual);
  return isWordy && (isVaried(column, rowCount) || (meanLength > 30 && distinct > 100));
}

/** Completes "It …". */
export const textBecauseOf = (notNumber: string) => `holds numbers, but is text because of "${notNumber}"`;

/**
 * Why a column would only mislead a model, if it would. A column that counts 1, 2, 3 is taken for row numbers
 * unless it is `alone`, when it can only be meant as the feature.
 */
export function reasonToLeaveOut(column: ColumnFacts, rowCount: number, alone = false): string | undefined {
  const { name, type, distinct, missing, min = 0, max = 0, notNumber } = column;
  if (column.isKey) return "is a key, which only links the tables";
  if (distinct === 0) return "is empty";
  if (distinct === 1 && missing === 0) return "has the same value in every row";

  if (type === "text") {
    if (!isVaried(column, rowCount) || isFreeText(column, rowCount)) return undefined;
    return notNumber === undefined
      ? "looks like an id or a name: most rows have their own value"
      : textBecauseOf(notNumber);
  }
  if (type !== "integer" || !isNearlyUnique(column, rowCount)) return undefined;
  if (ID_WORD.test(name) || CAMEL_CASE_ID.test(name)) return "looks like an id";
  const countsRows = (min === 0 || min === 1) && max - min + 1 === rowCount && rowCount >= 30;
  return countsRows && !alone ? "looks like row numbers" : undefined;
}
