import { addInto, copyRun } from "./simd";

// Each of these reduces the middle axis of an outer × length × inner array.

function sumOfRun(from: usize, bytes: usize): f32 {
  let lanes = f32x4.splat(0);
  let at: usize = 0;
  for (; at + 16 <= bytes; at += 16) lanes = f32x4.add(lanes, v128.load(from + at));
  lanes = f32x4.add(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  let total = f32x4.extract_lane(lanes, 0) + f32x4.extract_lane(lanes, 1);
  for (; at < bytes; at += 4) total += load<f32>(from + at);
  return total;
}

export function sum(to: usize, from: usize, outer: i32, length: usize, inner: usize): void {
  const row = inner * 4;
  for (let block = 0; block < outer; block++, to += row, from += length * row) {
    if (inner === 1) {
      store<f32>(to, inline.always(sumOfRun(from, length * 4)));
      continue;
    }
    inline.always(copyRun(to, from, row));
    for (let index: usize = 1; index < length; index++) inline.always(addInto(to, from + index * row, row));
  }
}

/** The largest value for a `sign` of 1, and the smallest for -1. */
export function extreme(to: usize, from: usize, outer: i32, length: usize, inner: usize, sign: f32): void {
  const row = inner * 4;
  for (let block = 0; block < outer; block++, to += row, from += length * row) {
    for (let at: usize = 0; at < row; at += 4) {
      let best = f32x4.splat(-Infinity);
      for (let index: usize = 0; index < length; index++) {
        // Unlike a comparison and a branch, pmax cannot be mispredicted.
        best = f32x4.pmax(best, f32x4.splat(sign * load<f32>(from + index * row + at)));
      }
      store<f32>(to + at, sign * f32x4.extract_lane(best, 0));
    }
  }
}
