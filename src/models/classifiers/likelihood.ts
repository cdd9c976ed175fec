import { dot } from "../../numeric/vectors";
import type { ProgressReporter } from "../progress-reporter";
import { addProducts, addScaled, combine, crossProducts } from "./products";

/**
 * The multinomial logit's negative log-likelihood, with a ridge penalty. The first class scores 0, and β holds a
 * run of coefficients for each other class. With many classes the penalty is on their differences from their mean,
 * so that it does not matter which is first.
 */
export class Likelihood {
  readonly size: number;
  private readonly others: number;

  /** `columns` start with ones, and `penalties` has an entry for each. Without `weights`, each row weighs 1. */
  constructor(
    readonly columns: Float64Array[],
    private readonly y: Int32Array,
    classes: number,
    readonly penalties: number[],
    readonly weights?: Float64Array,
  ) {
    this.others = classes - 1;
    this.size = this.others * columns.length;
  }

  runs(beta: Float64Array): Float64Array[] {
    const p = this.columns.length;
    return Array.from({ length: this.others }, (_, k) => beta.subarray(k * p, (k + 1) * p));
  }

  scores = (beta: Float64Array) => this.runs(beta).map((run) => combine(this.columns, run));

  /** The penalty's second derivative between two classes, for a unit penalty. */
  coupling = (a: number, b: number) => (a === b ? 1 : 0) - (this.others > 1 ? 1 / (this.others + 1) : 0);

  private penaltyGradient(beta: Float64Array): Float64Array {
    const p = this.columns.length;
    const sums = new Float64Array(p);
    for (const run of this.runs(beta)) addScaled(sums, this.coupling(0, 1), run);
    return beta.map((value, at) => this.penalties[at % p] * (value + sums[at % p]));
  }

  at(beta: Float64Array) {
    const { y, others } = this;
    const probabilities = this.scores(beta);
    let loss = 0;
    let allRight = true;
    for (let row = 0; row < y.length; row++) {
      const own = y[row] === 0 ? 0 : probabilities[y[row] - 1][row];
      let rival = y[row] === 0 ? -Infinity : 0;
      for (let k = 0; k < others; k++) if (k !== y[row] - 1) rival = Math.max(rival, probabilities[k][row]);
      allRight &&= own > rival + 1e-6;
      const top = Math.max(own, rival);
      let total = Math.exp(-top);
      for (let k = 0; k < others; k++) total += probabilities[k][row] = Math.exp(probabilities[k][row] - top);
      for (let k = 0; k < others; k++) probabilities[k][row] /= total;
      loss += (this.weights?.[row] ?? 1) * (Math.log(total) + (top - own));
    }
    const objective = loss + dot(beta, this.penaltyGradient(beta)) / 2;
    return { beta, probabilities, loss, objective, allRight };
  }

  private weighted(values: Float64Array) {
    const { weights } = this;
    return weights ? values.map((value, row) => value * weights[row]) : values;
  }

  /** XᵀW times each class's column, plus the penalty's gradient at `beta`. */
  private pullBack(byClass: Float64Array[], beta: Float64Array): Float64Array {
    const sum = this.penaltyGradient(beta);
    this.runs(sum).forEach((run, k) => addProducts(run, this.columns, this.weighted(byClass[k])));
    return sum;
  }

  gradient({ beta, probabilities }: Point): Float64Array {
    const residuals = probabilities.map((each, k) =>
      each.map((value, row) => (this.y[row] === k + 1 ? value - 1 : value)),
    );
    return this.pullBack(residuals, beta);
  }

  /** Block (a, b) is Xᵀ diag(pₐ (δₐᵦ − pᵦ)) X. Only blocks on and below the diagonal are filled. */
  async hessian(
    { probabilities }: Point,
    reporter: ProgressReporter,
    fraction: number,
  ): Promise<Float64Array> {
    const p = this.columns.length;
    const hessian = new Float64Array(this.size ** 2);
    for (let a = 0; a < this.others; a++) {
      for (let b = 0; b <= a; b++) {
        const weights = probabilities[a].map(
          (value, row) => value * ((a === b ? 1 : 0) - probabilities[b][row]),
        );
        const block = await crossProducts(this.columns, reporter, fraction, this.weighted(weights));
        for (let i = 0; i < p; i++) {
          block[i * p + i] += this.penalties[i] * this.coupling(a, b);
          hessian.set(block.subarray(i * p, (i + 1) * p), (a * p + i) * this.size + b * p);
        }
      }
    }
    return hessian;
  }

  hessianTimes({ probabilities }: Point, vector: Float64Array): Float64Array {
    const changes = this.scores(vector);
    for (let row = 0; row < this.y.length; row++) {
      let mean = 0;
      for (let k = 0; k < this.others; k++) mean += probabilities[k][row] * changes[k][row];
      for (let k = 0; k < this.others; k++)
        changes[k][row] = probabilities[k][row] * (changes[k][row] - mean);
    }
    return this.pullBack(changes, vector);
  }
}

export type Point = ReturnType<Likelihood["at"]>;
