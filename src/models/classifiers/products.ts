import type { ProgressReporter } from "../progress-reporter";

/** Rows at a time, so that the columns' pieces stay in the cache. */
const BLOCK = 512;

/** into += factor × values */
export function addScaled(into: Float64Array, factor: number, values: Float64Array) {
  for (let at = 0; at < into.length; at++) into[at] += factor * values[at];
}

// Taking four columns in one pass saves memory traffic, and lets their additions overlap.

/** Xβ */
export function combine(columns: Float64Array[], beta: ArrayLike<number>): Float64Array {
  const sum = new Float64Array(columns[0].length);
  let j = 0;
  for (; j + 3 < columns.length; j += 4) {
    const [a, b, c, d] = [columns[j], columns[j + 1], columns[j + 2], columns[j + 3]];
    const [timesA, timesB, timesC, timesD] = [beta[j], beta[j + 1], beta[j + 2], beta[j + 3]];
    for (let row = 0; row < sum.length; row++)
      sum[row] += timesA * a[row] + timesB * b[row] + timesC * c[row] + timesD * d[row];
  }
  for (; j < columns.length; j++) addScaled(sum, beta[j], columns[j]);
  return sum;
}

/** Adds Xᵀv to `into`, for as many columns as that has entries. `vector` covers the rows from `start`. */
export function addProducts(into: Float64Array, columns: Float64Array[], vector: Float64Array, start = 0) {
  let j = 0;
  for (; j + 3 < into.length; j += 4) {
    const [a, b, c, d] = [columns[j], columns[j + 1], columns[j + 2], columns[j + 3]];
    let sumA = 0,
      sumB = 0,
      sumC = 0,
      sumD = 0;
    for (let at = 0, row = start; at < vector.length; at++, row++) {
      const value = vector[at];
      sumA += value * a[row];
      sumB += value * b[row];
      sumC += value * c[row];
      sumD += value * d[row];
    }
    into[j] += sumA;
    into[j + 1] += sumB;
    into[j + 2] += sumC;
    into[j + 3] += sumD;
  }
  for (; j < into.length; j++) {
    const column = columns[j];
    let sum = 0;
    for (let at = 0; at < vector.length; at++) sum += vector[at] * column[start + at];
    into[j] += sum;
  }
}

function addBlock(
  gram: Float64Array,
  columns: Float64Array[],
  start: number,
  end: number,
  weights?: Float64Array,
) {
  const p = columns.length;
  const weighted = new Float64Array(end - start);
  for (let i = 0; i < p; i++) {
    const column = columns[i];
    for (let row = start; row < end; row++)
      weighted[row - start] = weights ? weights[row] * column[row] : column[row];
    addProducts(gram.subarray(i * p, i * p + i + 1), columns, weighted, start);
  }
}

/** XᵀWX, row-major. It can be paused, but is finished even after a stop. */
export async function crossProducts(
  columns: Float64Array[],
  reporter: ProgressReporter,
  fraction: number,
  weights?: Float64Array,
) {
  const p = columns.length;
  const rows = columns[0]?.length ?? 0;
  const gram = new Float64Array(p * p);
  for (let start = 0; start < rows; start += BLOCK) {
    addBlock(gram, columns, start, Math.min(rows, start + BLOCK), weights);
    await reporter.goOn(fraction);
  }
  for (let i = 0; i < p; i++) for (let j = 0; j < i; j++) gram[j * p + i] = gram[i * p + j];
  return gram;
}

/** The rows and columns `kept` of a square matrix. */
export function submatrix(matrix: Float64Array, size: number, kept: number[]) {
  const p = kept.length;
  return new Float64Array(p * p).map((_, at) => matrix[kept[Math.floor(at / p)] * size + kept[at % p]]);
}
