import { dot, norm } from "../vectors";
import type { Compressed } from "./compress";

/** A QR factorisation that takes in columns one at a time, and refuses those that add nothing. */
export class Reduction {
  /** The columns taken in, in order. */
  readonly kept: number[] = [];
  /** R by columns, each as long as its place in `kept`, plus one. */
  readonly r: Float64Array[] = [];
  /** Qᵀy. What lies past the kept columns is the residual. */
  private rotated: Float64Array;
  private readonly reflectors: Float64Array[] = [];
  private readonly norms: number[] = [];

  constructor(private readonly data: Compressed) {
    this.rotated = data.columns.at(-1)!.slice();
  }

  get sse() {
    return norm(this.rotated, this.kept.length) ** 2;
  }

  /** Q₁ᵀy, the right side of Rβ = Q₁ᵀy. */
  get effects() {
    return this.rotated.slice(0, this.kept.length);
  }

  /** Returns whether the column was taken in. */
  add(index: number): boolean {
    const rank = this.kept.length;
    const column = this.data.columns[index].slice();
    const length = norm(column);
    for (let step = 0; step < rank; step++) this.reflect(step, column);
    const rest = norm(column, rank);
    // Rounding in the columns that it is made of counts too: a small difference of large columns is all error.
    const parts = this.solve(column).reduce((sum, part, at) => sum + Math.abs(part) * this.norms[at], length);
    if (rank >= this.data.rows || !(rest > this.data.noise * parts)) return false;

    const diagonal = column[rank] > 0 ? -rest : rest;
    this.r.push(column.slice(0, rank + 1).fill(diagonal, rank));
    column[rank] -= diagonal;
    const size = norm(column, rank);
    this.reflectors.push(column.map((value) => value / size));
    this.norms.push(length);
    this.kept.push(index);
    this.reflect(rank, this.rotated);
    return true;
  }

  /** The fit that adding these columns would give, leaving this one as it is. */
  tryAdding(indices: number[]) {
    const [rank, rotated] = [this.kept.length, this.rotated.slice()];
    const added = indices.filter((index) => this.add(index));
    const { sse } = this;
    for (const list of [this.kept, this.r, this.reflectors, this.norms]) list.length = rank;
    this.rotated = rotated;
    return { added, sse };
  }

  /** The x of Rx = b. */
  solve(b: Float64Array): Float64Array {
    const x = b.slice(0, this.kept.length);
    for (let j = x.length - 1; j >= 0; j--) {
      const column = this.r[j];
      x[j] /= column[j];
      for (let i = 0; i < j; i++) x[i] -= column[i] * x[j];
    }
    return x;
  }

  /** The x of Rᵀx = b. */
  solveTransposed(b: Float64Array): Float64Array {
    const x = new Float64Array(b.length);
    this.r.forEach((column, j) => (x[j] = (b[j] - dot(column, x)) / column[j]));
    return x;
  }

  /** The rows of R⁻¹. The inner product of two is an entry of (XᵀX)⁻¹. */
  inverseRows(): Float64Array[] {
    return this.kept.map((_, j) =>
      this.solveTransposed(new Float64Array(this.kept.length).fill(1, j, j + 1)),
    );
  }

  private reflect(step: number, column: Float64Array) {
    const reflector = this.reflectors[step];
    const share = 2 * dot(reflector, column, step);
    for (let at = step; at < column.length; at++) column[at] -= share * reflector[at];
  }
}

export function reduce(data: Compressed, columns: number[]): Reduction {
  const reduction = new Reduction(data);
  for (const column of columns) reduction.add(column);
  return reduction;
}
