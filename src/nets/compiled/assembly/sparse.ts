import { multiplyAdd } from "./simd";

// The kernels that ../../sparse/kernels.ts describes. `row` is the bytes in a row of x, and a null pointer is an absent input.

function indexAt(list: usize, at: usize): usize {
  return <usize>(<i32>load<f32>(list + at * 4));
}

const READ_AHEAD: usize = 128;
const CACHED_BYTES: usize = 1 << 20;
/** Keeps the reads in `touch` from being optimised away. */
export let touched: i32 = 0;

/** WebAssembly cannot prefetch. But in a loop this short, the processor waits for many rows at once. */
function touch(sources: usize, x: usize, row: usize, first: usize, end: usize): void {
  let seen = 0;
  for (let at = first; at < end; at++) {
    const from = x + inline.always(indexAt(sources, at)) * row;
    seen |= load<i32>(from) | load<i32>(from + row - 4);
  }
  touched = seen;
}

export function sparsePropagate(
  to: usize,
  offsets: usize,
  sources: usize,
  order: usize,
  x: usize,
  weights: usize,
  rows: usize,
  row: usize,
  heads: usize,
): void {
  const run = row / heads;
  const links = inline.always(indexAt(offsets, rows));
  let ahead: usize = rows * row > CACHED_BYTES ? 0 : links;
  for (let target: usize = 0; target < rows; target++) {
    const first = inline.always(indexAt(offsets, target));
    const end = inline.always(indexAt(offsets, target + 1));
    if (ahead < end) touch(sources, x, row, first, (ahead = min(links, end + READ_AHEAD)));
    for (let head: usize = 0; head < heads; head++) {
      // Sixteen columns at a time are summed in registers. A last, short block reads past its run but stores only within it.
      for (let column = head * run, stop = column + run; column < stop; column += 64) {
        const left = stop - column;
        let a = f32x4.splat(0);
        let b = a;
        let c = a;
        let d = a;
        for (let at = first; at < end; at++) {
          const from = x + inline.always(indexAt(sources, at)) * row + column;
          const w = weights
            ? v128.load32_splat(weights + (inline.always(indexAt(order, at)) * heads + head) * 4)
            : f32x4.splat(1);
          a = inline.always(multiplyAdd(w, v128.load(from), a));
          if (left > 16) b = inline.always(multiplyAdd(w, v128.load(from, 16), b));
          if (left > 32) c = inline.always(multiplyAdd(w, v128.load(from, 32), c));
          if (left > 48) d = inline.always(multiplyAdd(w, v128.load(from, 48), d));
        }
        // What spills over is written again by the next run, or falls in the buffer's spare bytes.
        const into = to + target * row + column;
        v128.store(into, a);
        if (left > 16) v128.store(into, b, 16);
        if (left > 32) v128.store(into, c, 32);
        if (left > 48) v128.store(into, d, 48);
      }
    }
  }
}

export function sparsePropagateWinners(
  to: usize,
  offsets: usize,
  sources: usize,
  order: usize,
  x: usize,
  winners: usize,
  rows: usize,
  row: usize,
  gateAtTarget: bool,
): void {
  for (let target: usize = 0; target < rows; target++) {
    const end = inline.always(indexAt(offsets, target + 1));
    for (let column: usize = 0; column < row; column += 16) {
      let sum = f32x4.splat(0);
      for (let at = inline.always(indexAt(offsets, target)); at < end; at++) {
        const source = inline.always(indexAt(sources, at)) * row + column;
        const won = f32x4.eq(
          v128.load(winners + (gateAtTarget ? target * row + column : source)),
          v128.load32_splat(order + at * 4),
        );
        sum = f32x4.add(sum, v128.and(won, v128.load(x + source)));
      }
      v128.store(to + target * row + column, sum);
    }
  }
}

export function sparseWinners(
  to: usize,
  offsets: usize,
  sources: usize,
  order: usize,
  x: usize,
  rows: usize,
  row: usize,
  sign: f32,
): void {
  const none = f32x4.splat(-1);
  for (let target: usize = 0; target < rows; target++) {
    const end = inline.always(indexAt(offsets, target + 1));
    for (let column: usize = 0; column < row; column += 16) {
      let best = none;
      let winner = none;
      for (let at = inline.always(indexAt(offsets, target)); at < end; at++) {
        const seen = f32x4.mul(
          f32x4.splat(sign),
          v128.load(x + inline.always(indexAt(sources, at)) * row + column),
        );
        const wins = v128.or(f32x4.eq(winner, none), f32x4.gt(seen, best));
        best = v128.bitselect(seen, best, wins);
        winner = v128.bitselect(v128.load32_splat(order + at * 4), winner, wins);
      }
      v128.store(to + target * row + column, winner);
    }
  }
}

export function sparseDots(
  to: usize,
  starts: usize,
  ends: usize,
  a: usize,
  b: usize,
  links: usize,
  row: usize,
  heads: usize,
): void {
  const run = row / heads;
  for (let link: usize = 0; link < links; link++) {
    const exists = load<f32>(starts + link * 4) >= 0;
    let left = a + inline.always(indexAt(starts, link)) * row;
    let right = b + inline.always(indexAt(ends, link)) * row;
    for (let head: usize = 0; head < heads; head++, left += run, right += run, to += 4) {
      let sum: f32 = 0;
      for (let at: usize = 0; exists && at < run; at += 4)
        sum += load<f32>(left + at) * load<f32>(right + at);
      store<f32>(to, sum);
    }
  }
}
