import { isListOf, isNumbers, isText } from "../checks";
import { sparseRows, type SparseRows } from "../graph/sparse-rows";
import { termsOf } from "./terms";

export interface Vocabulary {
  /** Words, and pairs of words with a space between. The commonest come first. */
  terms: string[];
  /** Each term's inverse document frequency. */
  idf: number[];
}

type TextAt = (row: number) => string;

/** Terms are counted in about so many characters, taken evenly from the texts. That bounds the memory. */
const MAX_CHARACTERS = 8e6;

/** At most `most` of the terms that two texts or more have. */
export function fitVocabulary(count: number, textAt: TextAt, most: number): Vocabulary {
  let characters = 0;
  for (let row = 0; row < count; row++) characters += textAt(row).length;
  const stride = Math.max(1, characters / MAX_CHARACTERS);
  const frequencies = new Map<string, number>();
  let texts = 0;
  for (; texts * stride < count; texts++) {
    for (const term of new Set(termsOf(textAt(Math.floor(texts * stride)))))
      frequencies.set(term, (frequencies.get(term) ?? 0) + 1);
  }
  const shared: [string, number][] = [];
  for (const entry of frequencies) if (entry[1] > 1) shared.push(entry);
  const kept = shared.sort(([a, inA], [b, inB]) => inB - inA || (a < b ? -1 : 1)).slice(0, most);
  return {
    terms: kept.map(([term]) => term),
    idf: kept.map(([, frequency]) => Number((1 + Math.log((1 + texts) / (1 + frequency))).toFixed(2))),
  };
}

/** Trying a model row by row would otherwise index its terms for each. */
const indexes = new WeakMap<string[], Map<string, number>>();

/** TF-IDF: a term that occurs n times weighs (1 + log n) · idf, and each row is then scaled to length 1. */
export function weighTerms({ terms, idf }: Vocabulary, count: number, textAt: TextAt): SparseRows {
  const index = indexes.get(terms) ?? new Map(terms.map((term, at) => [term, at]));
  indexes.set(terms, index);
  const matrix = sparseRows(count, terms.length, (row, add) => {
    for (const term of termsOf(textAt(row))) {
      const at = index.get(term);
      if (at !== undefined) add(at, 1);
    }
  });
  const { offsets, columns, values } = matrix;
  for (let row = 0; row < count; row++) {
    let squares = 0;
    for (let at = offsets[row]; at < offsets[row + 1]; at++)
      squares += (values[at] = (1 + Math.log(values[at])) * idf[columns[at]]) ** 2;
    for (let at = offsets[row]; at < offsets[row + 1]; at++) values[at] /= Math.sqrt(squares);
  }
  return matrix;
}

export const isVocabulary = ({ terms, idf }: Vocabulary) =>
  isListOf(terms, isText) && isNumbers(idf, terms.length) && idf.every((weight) => weight > 0);
