import type { NumberTarget } from "../../runtime/format";
import type { LinearPredictor, OrthogonalBasis } from "../../runtime/linear/format";
import { add, constants, dense, divide, multiply, sqrt, subtract, sum, type Expr } from "./expr";
import { inverseTransforms, links, square } from "./functions";
import { listOf, weightedSum, type Input } from "./inputs";

function basisInputs({ centers, norms }: OrthogonalBasis, x: Expr): Input[] {
  let [before, last]: Expr[] = [0, 1 / norms[0]];
  return centers.map((center, k) => {
    const value = divide(
      subtract(multiply(subtract(x, center), last), multiply(norms[k], before)),
      norms[k + 1],
    );
    [before, last] = [last, value];
    return { value };
  });
}

function termsOf({ terms, bases = [] }: LinearPredictor, inputs: Input[]): Input[] {
  if (!terms) return inputs;
  const all = [...inputs, ...bases.flatMap((basis) => basisInputs(basis, inputs[basis.input].value))];
  return terms.map((term) =>
    term.length === 1 ? all[term[0]] : { value: term.map((at) => all[at].value).reduce(multiply, 1) },
  );
}

/** The inverse of a lower triangle, as full rows. */
function invertTriangle(rows: number[][]): number[][] {
  const inverse: number[][] = [];
  rows.forEach((row, i) => {
    const own = rows.map((_, j) => Number(i === j));
    for (let k = 0; k < i; k++) for (let j = 0; j <= k; j++) own[j] -= row[k] * inverse[k][j];
    inverse.push(own.map((value) => value / row[i]));
  });
  return inverse;
}

/** The outputs and, for least squares, a function that gives the ends of the prediction interval. */
export function linearOutputs(predictor: LinearPredictor, inputs: Input[]) {
  const { link, weights, intercepts, transform = "none", interval } = predictor;
  const terms = termsOf(predictor, inputs);
  const scores = weights.map((row, at) => weightedSum(terms, row, intercepts[at]));
  const invert = inverseTransforms[transform];

  function ends({ scale, center }: NumberTarget): Expr[] {
    const { factor, margin } = interval!;
    const inverse = invertTriangle(factor);
    const first = factor.length - terms.length;
    const offsets = inverse.map((row) => (first ? row[0] : 0));
    const rows = inverse.map((row) => row.slice(first));
    const squares =
      terms.length > 0
        ? sum(square(add(dense(listOf(terms), rows), constants(offsets))))
        : (offsets[0] ?? 0) ** 2;
    const half = multiply(margin, sqrt(add(1, squares)));
    return [subtract(scores[0], half), add(scores[0], half)].map((end) =>
      add(multiply(invert(end), scale), center),
    );
  }
  return { outputs: links[link](scores.map(invert)), ends: interval && ends };
}
