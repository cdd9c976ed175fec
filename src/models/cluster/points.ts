/** Rows as points, in a row-major matrix. */
export interface Points {
  rows: number;
  width: number;
  values: Float64Array;
  /** For a row with gaps, the coordinates that it lacks. They hold 0, which is their mean. */
  gaps: (number[] | undefined)[];
}

export const rowOf = ({ values, width }: Pick<Points, "values" | "width">, row: number) =>
  values.subarray(row * width, (row + 1) * width);

export function pointsAt(points: Points, rows: Int32Array): Points {
  const { width, gaps } = points;
  const values = new Float64Array(rows.length * width);
  rows.forEach((row, at) => values.set(rowOf(points, row), at * width));
  return { rows: rows.length, width, values, gaps: Array.from(rows, (row) => gaps[row]) };
}

export function squaredDistance(a: Float64Array, aAt: number, b: Float64Array, bAt: number, width: number) {
  // Two sums, so that one addition need not wait for the last.
  let even = 0;
  let odd = 0;
  let at = 0;
  for (; at + 1 < width; at += 2) {
    const first = a[aAt + at] - b[bAt + at];
    const second = a[aAt + at + 1] - b[bAt + at + 1];
    even += first * first;
    odd += second * second;
  }
  const last = at < width ? a[aAt + at] - b[bAt + at] : 0;
  return even + odd + last * last;
}

/** The squared distance from a row to one of the row-major `centres`, over the coordinates that the row has. */
export function squaredToCentre(
  { values, width, gaps }: Points,
  row: number,
  centres: Float64Array,
  centre: number,
) {
  let total = squaredDistance(values, row * width, centres, centre * width, width);
  const lacking = gaps[row];
  if (!lacking) return total;
  for (const at of lacking) total -= centres[centre * width + at] ** 2;
  return Math.max(0, total);
}

/** The mean of each of `count` groups, row-major, over the values that are there. */
export function centresOf({ rows, width, values, gaps }: Points, labels: Int32Array, count: number) {
  const centres = new Float64Array(count * width);
  const lacking = new Int32Array(count * width);
  const sizes = new Int32Array(count);
  for (let row = 0; row < rows; row++) {
    const [from, to] = [row * width, labels[row] * width];
    sizes[labels[row]]++;
    for (let at = 0; at < width; at++) centres[to + at] += values[from + at];
    const own = gaps[row];
    if (own) for (const at of own) lacking[to + at]++;
  }
  for (let at = 0; at < centres.length; at++) centres[at] /= sizes[Math.floor(at / width)] - lacking[at] || 1;
  return { centres, sizes };
}

export function momentsOf({ rows, width, values }: Points) {
  const [means, variances] = [new Float64Array(width), new Float64Array(width)];
  for (let row = 0; row < rows; row++)
    for (let at = 0; at < width; at++) means[at] += values[row * width + at];
  for (let at = 0; at < width; at++) means[at] /= rows;
  for (let row = 0; row < rows; row++)
    for (let at = 0; at < width; at++) variances[at] += (values[row * width + at] - means[at]) ** 2;
  return { means, variances: variances.map((squares) => squares / rows) };
}
