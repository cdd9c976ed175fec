import { Cholesky } from "../cholesky";
import { range } from "../vectors";
import type { Rows, Work } from "./rows";

/** A block of rows stays in the processor's cache while it is worked on. */
const BLOCK = 128;

/**
 * The triangular factor of the weighted [X y], by columns. These short columns have the same inner products
 * as the long ones, so any regression among them gives what it would give on all the rows.
 */
export interface Compressed {
  columns: Float64Array[];
  /** Fewer than there are, if the work was stopped. */
  rows: number;
  /** The relative size below which a part of a column is taken for rounding error. */
  noise: number;
}

/** Householder reflections that fold a column-major block into the row-major triangle `r`. */
function reflectBlock(r: Float64Array, block: Float64Array, width: number) {
  for (let j = 0; j < width; j++) {
    const v = j * BLOCK;
    let squares = 0;
    for (let i = 0; i < BLOCK; i++) squares += block[v + i] * block[v + i];
    if (squares === 0) continue;
    const top = j * width;
    const old = r[top + j];
    const diagonal = (old > 0 ? -1 : 1) * Math.sqrt(old * old + squares);
    const tau = (diagonal - old) / diagonal;
    const scale = 1 / (old - diagonal);
    for (let i = 0; i < BLOCK; i++) block[v + i] *= scale;
    r[top + j] = diagonal;
    // Three columns share each load of the reflector. The block has spare columns of zeros for the last round.
    for (let k = j + 1; k < width; k += 3) {
      const a = k * BLOCK;
      const b = a + BLOCK;
      const c = b + BLOCK;
      let sa = r[top + k];
      let sb = k + 1 < width ? r[top + k + 1] : 0;
      let sc = k + 2 < width ? r[top + k + 2] : 0;
      for (let i = 0; i < BLOCK; i++) {
        const x = block[v + i];
        sa += x * block[a + i];
        sb += x * block[b + i];
        sc += x * block[c + i];
      }
      r[top + k] -= sa *= tau;
      if (k + 1 < width) r[top + k + 1] -= sb *= tau;
      if (k + 2 < width) r[top + k + 2] -= sc *= tau;
      for (let i = 0; i < BLOCK; i++) {
        const x = block[v + i];
        block[a + i] -= sa * x;
        block[b + i] -= sb * x;
        block[c + i] -= sc * x;
      }
    }
  }
}

function addProducts(gram: Float64Array, block: Float64Array, width: number) {
  for (let j = 0; j < width; j++) {
    for (let k = 0; k <= j; k++) {
      let sum = 0;
      for (let i = 0; i < BLOCK; i++) sum += block[j * BLOCK + i] * block[k * BLOCK + i];
      gram[j * width + k] += sum;
    }
  }
}

/** One pass over the rows. The normal equations square the condition number, so they see half as many digits. */
export function* compress(rows: Rows, normalEquations = false): Work<Compressed> {
  const { count, width, weights } = rows;
  const square = new Float64Array(width * width);
  const block = new Float64Array(BLOCK * (width + 2));
  const values = new Float64Array(width);
  let done = 0;
  for (let blocks = 1; done < count; blocks++) {
    const size = Math.min(BLOCK, count - done);
    if (size < BLOCK) block.fill(0);
    for (let i = 0; i < size; i++, done++) {
      rows.read(done, values);
      const root = weights ? Math.sqrt(weights[done]) : 1;
      for (let j = 0; j < width; j++) block[j * BLOCK + i] = root * values[j];
    }
    (normalEquations ? addProducts : reflectBlock)(square, block, width);
    if ((width > 100 || blocks % 16 === 0) && !(yield done / count)) break;
  }
  if (normalEquations && square.every(Number.isFinite)) {
    const { lower } = new Cholesky(square, width, 1e-14);
    const columns = range(width).map((j) => lower.slice(j * width, (j + 1) * width));
    return { columns, rows: done, noise: 1e-7 };
  }
  const columns = range(width).map((j) => values.map((_, i) => square[i * width + j]));
  return { columns, rows: done, noise: 1e-12 };
}
