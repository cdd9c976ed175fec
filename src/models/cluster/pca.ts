import { EigenvalueDecomposition } from "ml-matrix";
import type { Random } from "../../numeric/random";
import { sum } from "../../numeric/summary";
import { dot, norm, range } from "../../numeric/vectors";
import { momentsOf, rowOf, type Points } from "./points";
import { MAX_COMPONENTS } from "./settings";
import type { Component } from "./types";

/** Beyond this many inputs, the whole covariance matrix takes too long. */
export const MAX_EXACT_WIDTH = 200;
const POWER_STEPS = 7;

export interface Pca {
  means: Float64Array;
  components: Component[];
}

function* centred(points: Points, means: Float64Array) {
  const into = new Float64Array(points.width);
  for (let row = 0; row < points.rows; row++) {
    const own = rowOf(points, row);
    for (let at = 0; at < into.length; at++) into[at] = own[at] - means[at];
    yield into;
  }
}

function addScaled(into: Float64Array, values: Float64Array, scale: number, end = into.length) {
  for (let at = 0; at < end; at++) into[at] += scale * values[at];
}

/** Gram-Schmidt. Vectors that add no direction are dropped. */
function orthonormal(vectors: Float64Array[]): Float64Array[] {
  const basis: Float64Array[] = [];
  for (const vector of vectors) {
    const before = norm(vector);
    for (const earlier of [...basis, ...basis]) addScaled(vector, earlier, -dot(vector, earlier));
    const length = norm(vector);
    if (length > 1e-10 * before) basis.push(vector.map((value) => value / length));
  }
  return basis;
}

/** Directions that span the leading components, by subspace iteration (Halko, Martinsson and Tropp, 2011). */
function leadingSubspace(points: Points, means: Float64Array, random: Random): Float64Array[] {
  let basis: Float64Array[] = range(MAX_COMPONENTS + 10).map(() => means.map(() => random.normal()));
  for (let step = 0; step < POWER_STEPS; step++) {
    const next = basis.map(() => new Float64Array(points.width));
    for (const row of centred(points, means))
      basis.forEach((vector, at) => addScaled(next[at], row, dot(row, vector)));
    basis = orthonormal(next);
  }
  return basis;
}

/** The leading principal components. Each has its largest loading positive. A wide table's are found on `sampled`. */
export function principalComponents(points: Points, sampled: Points, random: Random): Pca {
  const { means, variances } = momentsOf(points);
  const total = sum(variances);
  if (!(total > 1e-20)) return { means, components: [] };
  const basis = points.width > MAX_EXACT_WIDTH ? leadingSubspace(sampled, means, random) : undefined;
  const size = basis?.length ?? points.width;
  if (size === 0) return { means, components: [] };
  const products = range(size).map(() => new Float64Array(size));
  for (const whole of centred(points, means)) {
    const row = basis ? Float64Array.from(basis, (vector) => dot(whole, vector)) : whole;
    for (let at = 0; at < size; at++) addScaled(products[at], row, row[at], at + 1);
  }
  const covariance = range(size).map((a) =>
    range(size).map((b) => products[Math.max(a, b)][Math.min(a, b)] / points.rows),
  );
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(covariance, {
    assumeSymmetric: true,
  });
  const components = range(size)
    .filter((at) => realEigenvalues[at] > 1e-10 * total)
    .sort((a, b) => realEigenvalues[b] - realEigenvalues[a])
    .slice(0, MAX_COMPONENTS)
    .map((at) => {
      const own = eigenvectorMatrix.getColumn(at);
      const vector = basis
        ? range(points.width).map((input) =>
            dot(
              own,
              basis.map((each) => each[input]),
            ),
          )
        : own;
      const largest = vector.reduce((most, value) =>
        Math.abs(value) > Math.abs(most) + 1e-9 ? value : most,
      );
      return {
        variance: (realEigenvalues[at] * points.rows) / (points.rows - 1),
        share: realEigenvalues[at] / total,
        loadings: vector.map((value) => value * Math.sign(largest)),
      };
    });
  return { means, components };
}

export function scoresOn(points: Points, means: Float64Array, { loadings }: Component): Float64Array {
  const vector = Float64Array.from(loadings);
  const offset = dot(means, vector);
  return new Float64Array(points.rows).map((_, row) => dot(rowOf(points, row), vector) - offset);
}
