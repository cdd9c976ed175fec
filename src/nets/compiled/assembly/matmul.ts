import { packEight, packFour } from "./pack";
import { addInto, copyRun } from "./simd";
import { narrowTile, wideTile } from "./tiles";

// A packed panel of B (8 kB) stays in the first-level cache, and a packed block of A (256 kB) in the second.
const DEPTH = 256;
const ROWS = 256;
const BLOCK_BYTES: usize = ROWS * DEPTH * 4;
const PANEL_BYTES: usize = DEPTH * 32;

/** What each thread needs to itself. */
export function scratchBytes(): usize {
  return BLOCK_BYTES + PANEL_BYTES + 128;
}

/** Multiplies a packed block by a packed panel of up to eight columns. */
function sweep(c: usize, cRow: usize, scratch: usize, rows: i32, columns: i32, depth: i32, add: bool): void {
  const panel = scratch + BLOCK_BYTES;
  const spare = panel + PANEL_BYTES;
  for (let row = 0, a = scratch; row < rows; row += 4, a += <usize>depth * 16, c += 4 * cRow) {
    // A tile that hangs over the edge is computed aside.
    const whole = row + 4 <= rows && columns % 4 === 0;
    if (columns > 4) wideTile(whole ? c : spare, whole ? cRow : 32, a, panel, depth, add && whole);
    else narrowTile(whole ? c : spare, whole ? cRow : 32, a, panel, depth, add && whole);
    if (whole) continue;
    for (let line: usize = 0; line < <usize>min(4, rows - row); line++) {
      if (add) addInto(c + line * cRow, spare + line * 32, columns * 4);
      else copyRun(c + line * cRow, spare + line * 32, columns * 4);
    }
  }
}

/**
 * C = A B, for A of m × k and B of k × n, after Goto and van de Geijn (2008). In each operand, `line` is the stride
 * along m or n and `step` the stride along k; one of the two is 4.
 */
export function matmul(
  scratch: usize,
  c: usize,
  cRow: usize,
  a: usize,
  aLine: usize,
  aStep: usize,
  b: usize,
  bLine: usize,
  bStep: usize,
  m: i32,
  n: i32,
  k: i32,
): void {
  const panel = scratch + BLOCK_BYTES;
  // Equal parts, so that none is too short to repay its packing.
  const parts = (k + DEPTH - 1) / DEPTH;
  const partDepth = (((k + parts - 1) / parts + 3) / 4) * 4;
  for (let first = 0; first < k; first += partDepth) {
    const depth = min(partDepth, k - first);
    for (let top = 0; top < m; top += ROWS) {
      const rows = min(ROWS, m - top);
      for (let row = 0; row < rows; row += 4) {
        const from = a + <usize>(top + row) * aLine + <usize>first * aStep;
        packFour(scratch + <usize>(row * depth * 4), 16, from, aLine, aStep, rows - row, depth);
      }
      for (let column = 0; column < n; column += 8) {
        const columns = min(8, n - column);
        const from = b + <usize>column * bLine + <usize>first * bStep;
        if (columns > 4) packEight(panel, from, bLine, bStep, columns, depth);
        else packFour(panel, 16, from, bLine, bStep, columns, depth);
        sweep(c + <usize>top * cRow + <usize>column * 4, cRow, scratch, rows, columns, depth, first > 0);
      }
    }
  }
}
