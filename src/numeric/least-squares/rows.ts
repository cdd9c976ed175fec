/** Work that yields the share it has done. Resumed with `false`, it ends soon, with what it has. */
export type Work<Result> = Generator<number, Result, boolean>;

export function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next(true);
    if (step.done) return step.value;
  }
}

/** The rows of [X y], made on demand so that a wide design is never held whole. */
export interface Rows {
  count: number;
  /** The columns of X, and one for y. */
  width: number;
  weights?: ArrayLike<number>;
  /** Writes a row. Where its values are rounded products, it may write what was lost into `lost`. */
  read(row: number, values: Float64Array, lost?: Float64Array): void;
}
