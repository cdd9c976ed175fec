export function dot(a: ArrayLike<number>, b: ArrayLike<number>, from = 0): number {
  let sum = 0;
  for (let at = from; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

export const norm = (values: ArrayLike<number>, from = 0) => Math.sqrt(dot(values, values, from));

export const range = (length: number, start = 0) => Array.from({ length }, (_, at) => start + at);

/** The value of each of `rows`, in their order. */
export const gather = (rows: Int32Array, valueOf: (row: number) => number) =>
  new Float64Array(rows.length).map((_, at) => valueOf(rows[at]));
