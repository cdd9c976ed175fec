import { categoriesOf } from "../coerce";
import { type ColumnInfo } from "../column";
import { plural } from "../errors";
import { fitVocabulary, isVocabulary, weighTerms, type Vocabulary } from "../text/vocabulary";
import type { Encoding, Needs } from "./kind";

/** One input for each term: its weight in the text. */
export interface WordCountsFeature extends ColumnInfo, Vocabulary {
  kind: "wordCounts";
}

/** Only a graph net keeps its inputs sparse. */
const mostTerms = ({ withoutTarget }: Needs) => (withoutTarget ? 1000 : 300);

export const wordCounts: Encoding<WordCountsFeature> = {
  label: "Free text, word by word",
  help: "An input for each of the commonest words and pairs of words, so that each has a coefficient or a rule of its own.",
  types: ["text"],
  describe: (_column, needs) => `up to ${plural(mostTerms(needs), "common word")} and pairs`,
  width: (_column, needs) => mostTerms(needs),
  fit(column, { rows, needs }) {
    const { codes, levels } = categoriesOf(column);
    const vocabulary = fitVocabulary(rows.length, (at) => levels[codes[rows[at]]] ?? "", mostTerms(needs));
    return { feature: { kind: "wordCounts", name: column.name, type: column.type, ...vocabulary } };
  },
  parts: ({ name, terms }) =>
    terms.map((term) => ({
      kind: "number",
      name: `“${term}” in ${name}`,
      type: "number",
      fill: 0,
      center: 0,
      scale: 1,
      flagMissing: false,
    })),
  writer(feature, column) {
    const { codes, levels } = categoriesOf(column);
    const { offsets, columns, values } = weighTerms(feature, codes.length, (row) => levels[codes[row]] ?? "");
    return (row, into, at) => {
      for (let entry = offsets[row]; entry < offsets[row + 1]; entry++)
        into[at + columns[entry]] = values[entry];
    };
  },
  check: isVocabulary,
  typical: () => "",
};
