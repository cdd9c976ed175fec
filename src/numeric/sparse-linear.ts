import type { Folds, LinearScore, Outcome } from "../runtime/encodings/kind";
import type { SparseRows } from "../runtime/graph/sparse-rows";
import type { Random } from "./random";
import { indicesWhere, mean } from "./summary";

/** Tried in turn, from the strongest, until the held-out error rises. They suit rows of length 1. */
const PENALTIES = [30, 10, 3, 1, 0.3, 0.1];
const MAX_PASSES = 30;
/** It stops when the rows' conditions of optimality are off by this share of y, both as root mean squares. */
const TOLERANCE = 0.05;
/** The intercept is the weight of an input with this value. A smaller one settles sooner, and is penalised more. */
const CONSTANT = 0.5;

/**
 * Minimises Σ loss + penalty · |w|² by coordinate descent on the dual (Hsieh et al., 2008), at a cost that follows the
 * nonzero entries. The loss is the squared error, or for `y` of ±1 the squared hinge.
 */
export class DualDescent {
  /** The intercept's is last. */
  readonly weights: Float64Array;
  private readonly duals: Float64Array;
  private readonly squares: Float64Array;

  constructor(
    private readonly matrix: SparseRows,
    private readonly y: Float64Array,
    private readonly hinge: boolean,
    private readonly rows: Int32Array,
  ) {
    this.weights = new Float64Array(matrix.width + 1);
    this.duals = new Float64Array(y.length);
    this.squares = y.map((_, row) => {
      const own = matrix.values.subarray(matrix.offsets[row], matrix.offsets[row + 1]);
      return own.reduce((sum, value) => sum + value * value, CONSTANT ** 2);
    });
  }

  get intercept() {
    return CONSTANT * this.weights[this.matrix.width];
  }

  score(row: number): number {
    const { weights } = this;
    const { offsets, columns, values } = this.matrix;
    let score = this.intercept;
    for (let at = offsets[row]; at < offsets[row + 1]; at++) score += weights[columns[at]] * values[at];
    return score;
  }

  /** Goes on from the last solution. */
  solve(penalty: number, random: Random, tolerance = TOLERANCE, mostPasses = MAX_PASSES) {
    const { weights, duals, squares, y, rows } = this;
    const { offsets, columns, values, width } = this.matrix;
    const enough = tolerance ** 2 * rows.reduce((sum, row) => sum + y[row] ** 2, 0);
    for (let pass = 0; pass < mostPasses; pass++) {
      let violation = 0;
      for (const row of random.shuffle(rows)) {
        const curvature = squares[row] + penalty;
        let dual = duals[row] + (y[row] - this.score(row) - penalty * duals[row]) / curvature;
        if (this.hinge && dual * y[row] < 0) dual = 0;
        const step = dual - duals[row];
        if (step === 0) continue;
        duals[row] = dual;
        for (let at = offsets[row]; at < offsets[row + 1]; at++) weights[columns[at]] += step * values[at];
        weights[width] += step * CONSTANT;
        violation += (step * curvature) ** 2;
      }
      if (violation <= enough) break;
    }
  }
}

/** Fits each fold's complement at the penalty that predicts the folds best. The result is the mean of those fits. */
export function crossFittedScore(
  matrix: SparseRows,
  outcome: Outcome,
  folds: Folds,
  random: Random,
): LinearScore {
  const { isClass, values } = outcome;
  const center = isClass ? 0 : mean(values);
  const y = values.map((value) => (isClass ? 2 * value - 1 : value - center));
  const fits = Array.from(
    { length: folds.count },
    (_, fold) =>
      new DualDescent(
        matrix,
        y,
        isClass,
        indicesWhere(y.length, (row) => folds.of[row] !== fold),
      ),
  );
  const lossAt = (score: number, row: number) => (isClass && score * y[row] > 1 ? 0 : (score - y[row]) ** 2);
  let best: (LinearScore & { loss: number }) | undefined;
  for (const penalty of PENALTIES) {
    for (const fit of fits) fit.solve(penalty, random);
    const scores = y.map((_, row) => fits[folds.of[row]].score(row));
    const loss = mean(scores.map(lossAt));
    if (best && loss >= best.loss) break;
    const weights = new Float64Array(matrix.width);
    for (const fit of fits) weights.forEach((_, at) => (weights[at] += fit.weights[at] / fits.length));
    const intercept = center + mean(fits.map((fit) => fit.intercept));
    best = { loss, weights, intercept, heldOut: scores.map((score) => score + center) };
  }
  return best!;
}
