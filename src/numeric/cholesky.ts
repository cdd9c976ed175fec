/** A = LLᵀ, for a symmetric row-major matrix of which only the lower triangle is read. */
export class Cholesky {
  /** Row-major. */
  readonly lower: Float64Array;
  /** Columns that are combinations of those before them. They are passed over, and get zeros in every result. */
  readonly dependent: number[] = [];

  /** A column is dependent if the earlier ones leave less than `tolerance` of its diagonal entry. */
  constructor(
    a: ArrayLike<number>,
    readonly size: number,
    tolerance = 1e-12,
  ) {
    const n = size;
    const l = (this.lower = new Float64Array(n * n));
    for (let i = 0; i < n; i++) {
      for (let j = 0; j <= i; j++) {
        let rest = a[i * n + j];
        for (let k = 0; k < j; k++) rest -= l[i * n + k] * l[j * n + k];
        if (j < i) l[i * n + j] = l[j * n + j] === 0 ? 0 : rest / l[j * n + j];
        else if (rest > tolerance * a[i * n + i] && rest > 0) l[i * n + i] = Math.sqrt(rest);
        else this.dependent.push(i);
      }
    }
  }

  /** The x of Ax = b. */
  solve(b: ArrayLike<number>): Float64Array {
    const { lower: l, size: n } = this;
    const x = Float64Array.from(b);
    for (let i = 0; i < n; i++) {
      for (let k = 0; k < i; k++) x[i] -= l[i * n + k] * x[k];
      x[i] = l[i * n + i] === 0 ? 0 : x[i] / l[i * n + i];
    }
    for (let i = n - 1; i >= 0; i--) {
      x[i] = l[i * n + i] === 0 ? 0 : x[i] / l[i * n + i];
      for (let k = 0; k < i; k++) x[k] -= l[i * n + k] * x[i];
    }
    return x;
  }

  inverse(): Float64Array {
    const n = this.size;
    const inverse = new Float64Array(n * n);
    for (let i = 0; i < n; i++) inverse.set(this.solve(new Float64Array(n).fill(1, i, i + 1)), i * n);
    return inverse;
  }
}
