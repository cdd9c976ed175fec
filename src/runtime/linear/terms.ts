import { check, isIndex, isListOf, isNumbers, isObject } from "../checks";
import type { LinearPredictor, OrthogonalBasis } from "./format";

/** Writes p₁(x), p₂(x)… from `at` on. */
export function writeBasis({ centers, norms }: OrthogonalBasis, x: number, into: Float64Array, at: number) {
  for (let k = 0, before = 0, last = 1 / norms[0]; k < centers.length; k++) {
    into[at + k] = ((x - centers[k]) * last - norms[k] * before) / norms[k + 1];
    before = last;
    last = into[at + k];
  }
}

/** A function from a row's inputs to the values of its terms, and their number. */
export function prepareTerms({ terms, bases = [] }: LinearPredictor, inputWidth: number) {
  if (terms === undefined) return { width: inputWidth, termsOf: (inputs: Float64Array) => inputs };
  const isBasis = (basis: unknown) =>
    isObject(basis) &&
    isIndex(basis.input, inputWidth) &&
    isNumbers(basis.centers) &&
    isNumbers(basis.norms, (basis.centers as []).length + 1) &&
    !(basis.norms as number[]).includes(0);
  check(isListOf(bases, isBasis), "its polynomials are incomplete");
  const all = new Float64Array(bases.reduce((sum, { centers }) => sum + centers.length, inputWidth));
  check(
    isListOf(terms, (term) => isListOf(term, (input) => isIndex(input, all.length))),
    "its terms do not fit its features",
  );
  const values = new Float64Array(terms.length);
  function termsOf(inputs: Float64Array) {
    all.set(inputs);
    let at = inputWidth;
    for (const basis of bases) {
      writeBasis(basis, inputs[basis.input], all, at);
      at += basis.centers.length;
    }
    for (let index = 0; index < values.length; index++) {
      let product = 1;
      for (const input of terms![index]) product *= all[input];
      values[index] = product;
    }
    return values;
  }
  return { width: terms.length, termsOf };
}
