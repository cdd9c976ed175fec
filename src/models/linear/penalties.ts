import { EigenvalueDecomposition } from "ml-matrix";
import type { Work } from "../../numeric/least-squares/rows";
import { singularTriples, solveSingular, type SingularTriple } from "../../numeric/least-squares/singular";
import { dot, norm, range } from "../../numeric/vectors";
import { combine } from "../classifiers/products";

const STEPS = 41;
const MAX_BY_ROTATIONS = 50;
const MAX_SWEEPS = 20_000;

/** Compressed columns, already centred and scaled, and the total weight of the rows. */
export interface Problem {
  x: Float64Array[];
  y: Float64Array;
  weight: number;
  /** No penalty is chosen that leaves more coefficients than this. */
  mostDf: number;
}

interface PenalizedFit {
  alpha: number;
  beta: Float64Array;
  df: number;
  converged: boolean;
}

/** Fits at `alpha`, or without one at a falling series of penalties. */
type Path = (problem: Problem, alpha?: number) => Work<PenalizedFit[]>;

const falling = (from: number, decades: number) =>
  range(STEPS).map((step) => from * 10 ** ((-decades * step) / (STEPS - 1)));

/**
 * The singular values and vectors, taken from the eigenvectors of XᵀX, which is many times faster. That loses precision
 * only in singular values so small that every penalty tried outweighs them.
 */
function triplesOfGram(x: Float64Array[]): SingularTriple[] {
  const gram = x.map((a) => x.map((b) => dot(a, b)));
  const { eigenvectorMatrix } = new EigenvalueDecomposition(gram, { assumeSymmetric: true });
  return x.map((_, j) => {
    const right = Float64Array.from(eigenvectorMatrix.getColumn(j));
    const scaledLeft = combine(x, right);
    return { value: norm(scaledLeft), scaledLeft, right };
  });
}

/** Minimises Σ w (y − Xβ)² + α |β|². One decomposition serves every α. */
const ridge: Path = function* ({ x, y }, given) {
  const triples = given || x.length <= MAX_BY_ROTATIONS ? yield* singularTriples(x) : triplesOfGram(x);
  const largest = Math.max(0, ...triples.map(({ value }) => value ** 2)) || 1;
  return (given ? [given] : falling(100 * largest, 10)).map((alpha) => ({
    alpha,
    beta: solveSingular(triples, y, alpha),
    df: triples.reduce((sum, { value }) => sum + value ** 2 / (value ** 2 + alpha), 0),
    converged: true,
  }));
};

/** Moves each coefficient to its best value, keeping `slopes` = Xᵀ(y − Xβ). Returns the largest squared change in the fit. */
function sweep(gram: Float64Array[], slopes: Float64Array, beta: Float64Array, threshold: number): number {
  let largest = 0;
  for (let j = 0; j < beta.length; j++) {
    const products = gram[j];
    if (products[j] === 0) continue;
    const pull = slopes[j] + products[j] * beta[j];
    const next =
      Math.abs(pull) > threshold * (1 + 1e-12) ? (pull - Math.sign(pull) * threshold) / products[j] : 0;
    const change = next - beta[j];
    if (change === 0) continue;
    beta[j] = next;
    for (let k = 0; k < slopes.length; k++) slopes[k] -= change * products[k];
    largest = Math.max(largest, products[j] * change * change);
  }
  return largest;
}

/** Minimises Σ w (y − Xβ)² / (2 Σ w) + α |β|₁ by coordinate descent with warm starts (Friedman, Hastie and Tibshirani, 2010). */
const lasso: Path = function* ({ x, y, weight, mostDf }, given) {
  const gram = x.map((a) => Float64Array.from(x, (b) => dot(a, b)));
  const slopes = Float64Array.from(x, (column) => dot(column, y));
  const beta = slopes.map(() => 0);
  const series = falling(Math.max(0, ...slopes.map(Math.abs)) / weight || 1, 4);
  const alphas = given ? [...series.filter((alpha) => alpha > given), given] : series;
  const fits: PenalizedFit[] = [];
  let going = true;
  for (const alpha of alphas) {
    const tolerance = (alpha === given ? 1e-24 : 1e-16) * dot(y, y);
    let change = Infinity;
    for (
      let sweeps = 0;
      going && change > tolerance && sweeps < (alpha === given ? 10 : 1) * MAX_SWEEPS;
      sweeps++
    ) {
      change = sweep(gram, slopes, beta, alpha * weight);
      if (sweeps % 64 === 0) going = yield fits.length / alphas.length;
    }
    fits.push({
      alpha,
      beta: beta.slice(),
      df: beta.filter(Boolean).length,
      converged: change <= 1e-12 * dot(y, y),
    });
    if (!going || (!given && fits.at(-1)!.df > mostDf)) break;
  }
  return given ? fits.slice(-1) : fits;
};

export const paths = { ridge, lasso };
