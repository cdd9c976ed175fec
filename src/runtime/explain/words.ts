import type { WordsFeature } from "../encodings/words";
import type { Target } from "../format";
import { MAX_NUMBER_LENGTH } from "../text/terms";
import { weighTerms } from "../text/vocabulary";

/** Each term's weight for a number, or for the class at `label`, if the feature has a score for that. */
export function termWeights({ name, scores, parts }: WordsFeature, target: Target, label: number) {
  const weightsFor = (outcome: string) =>
    scores[parts.findIndex((part) => part.name === `word score of ${name} for ${outcome}`)]?.weights;
  if (target.kind === "number") return weightsFor(target.name);
  const [own, last] = [label, 1].map((at) => weightsFor(`${target.name}=${target.labels[at]}`));
  // Two classes share the score of the last.
  return own ?? (target.labels.length === 2 ? last?.map((weight) => -weight) : undefined);
}

/** The encoding knows a long number by its length alone. */
export const termLabel = (term: string) =>
  term.replace(/0{5,}/g, ({ length }) => `[${length}${length < MAX_NUMBER_LENGTH ? "" : "+"} digits]`);

/** The terms of a text that push furthest in the direction of `sign`, the strongest first. */
export function tellingTerms(feature: WordsFeature, weights: number[], text: string, sign: number, most = 3) {
  const { offsets, columns, values } = weighTerms(feature, 1, () => text);
  return Array.from(columns.subarray(0, offsets[1]), (term, at) => ({
    term: feature.terms[term],
    push: sign * weights[term] * values[at],
  }))
    .filter(({ push }) => push > 0)
    .sort((a, b) => b.push - a.push)
    .slice(0, most)
    .map(({ term }) => termLabel(term));
}
