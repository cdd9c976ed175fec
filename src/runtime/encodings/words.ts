import { isListOf, isNumbers } from "../checks";
import { categoriesOf } from "../coerce";
import { numberColumn, type Column, type ColumnInfo } from "../column";
import { fitVocabulary, isVocabulary, weighTerms, type Vocabulary } from "../text/vocabulary";
import { shortened, type Encoding } from "./kind";
import { fitNumber, type NumberFeature } from "./number";
import { partsWriter } from "./parts";

/** The parts are a linear score of the weighted terms for each of `scores`, and then the log of 1 + the length. */
export interface WordsFeature extends ColumnInfo, Vocabulary {
  kind: "words";
  scores: { intercept: number; weights: number[] }[];
  parts: NumberFeature[];
}

const MAX_OUTCOMES = 100;
const MAX_TERMS = 30_000;
/** The limit on the number of weights, over all scores together. */
const MAX_WEIGHTS = 300_000;

/** Each part's value in each row. */
function scored(feature: Omit<WordsFeature, "parts">, column: Column) {
  const { codes, levels } = categoriesOf(column);
  const textAt = (row: number) => levels[codes[row]] ?? "";
  const { offsets, columns, values } = weighTerms(feature, codes.length, textAt);
  const byRow = (valueOf: (row: number) => number) =>
    new Float64Array(codes.length).map((_, row) => valueOf(row));
  const scores = feature.scores.map(({ intercept, weights }) =>
    byRow((row) => {
      let score = intercept;
      for (let at = offsets[row]; at < offsets[row + 1]; at++) score += weights[columns[at]] * values[at];
      return score;
    }),
  );
  return [...scores, byRow((row) => Math.log1p(textAt(row).trim().length))];
}

export const words: Encoding<WordsFeature> = {
  label: "Free text",
  help: "Weighs its words and pairs of words into a score for the target, and adds its length.",
  types: ["text"],
  withoutTarget: "wordCounts",
  describe: () => "words, pairs of words and length",
  width: (_column, _needs, { outcomes }) => Math.min(outcomes, MAX_OUTCOMES) + 1,
  fit(column, training) {
    const { name, type } = column;
    const { rows } = training;
    const { codes, levels } = categoriesOf(column);
    const textAt = (at: number) => levels[codes[rows[at]]] ?? "";
    const outcomes = training.outcomes(MAX_OUTCOMES);
    const vocabulary = fitVocabulary(rows.length, textAt, Math.min(MAX_TERMS, MAX_WEIGHTS / outcomes.length));
    const matrix = weighTerms(vocabulary, rows.length, textAt);
    const fits = outcomes.map((outcome) => training.linearScore(matrix, outcome));
    const scores = fits.map(({ intercept, weights }) => ({
      intercept,
      weights: Array.from(weights, shortened),
    }));
    const feature = { kind: "words", name, type, ...vocabulary, scores } as const;

    // The training rows have their scores, so only the others are read again.
    const others = codes.slice();
    for (const row of rows) others[row] = -1;
    const names = outcomes.map(({ label }) => `word score of ${name} for ${label}`);
    const columns = scored(feature, { name, type: "text", levels, codes: others }).map((values, index) => {
      rows.forEach(
        (row, at) => (values[row] = fits[index]?.heldOut[at] ?? Math.log1p(textAt(at).trim().length)),
      );
      return numberColumn(names[index] ?? `log(1 + length of ${name})`, values);
    });
    const parts = columns.map((each) => fitNumber(each, training));
    return { feature: { ...feature, parts }, write: partsWriter(parts, columns) };
  },
  parts: ({ parts }) => parts,
  writer: (feature, column) =>
    partsWriter(
      feature.parts,
      scored(feature, column).map((values) => numberColumn("", values)),
    ),
  check: (feature) =>
    isVocabulary(feature) &&
    isListOf(feature.scores, (score) => {
      const { intercept, weights } = (score ?? {}) as WordsFeature["scores"][0];
      return Number.isFinite(intercept) && isNumbers(weights, feature.terms.length);
    }) &&
    feature.parts?.length === feature.scores.length + 1,
  typical: () => "",
};
