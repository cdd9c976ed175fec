// Packing copies `lanes` lines of a matrix so that their values for one k lie side by side. The product then reads
// both operands in a straight line, whichever way they were transposed.

function transposeFour(to: usize, toStep: usize, from: usize, line: usize): void {
  const a = v128.load(from);
  const b = v128.load(from + line);
  const c = v128.load(from + 2 * line);
  const d = v128.load(from + 3 * line);
  const abLow = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
  const abHigh = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
  const cdLow = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
  const cdHigh = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
  v128.store(to, v128.shuffle<f64>(abLow, cdLow, 0, 2));
  v128.store(to + toStep, v128.shuffle<f64>(abLow, cdLow, 1, 3));
  v128.store(to + 2 * toStep, v128.shuffle<f64>(abHigh, cdHigh, 0, 2));
  v128.store(to + 3 * toStep, v128.shuffle<f64>(abHigh, cdHigh, 1, 3));
}

/** Packs up to four lines, `line` apart, whose values are `step` apart. Lines that do not exist become zeros. */
export function packFour(
  to: usize,
  toStep: usize,
  from: usize,
  line: usize,
  step: usize,
  lines: i32,
  depth: i32,
): void {
  let k = 0;
  if (lines >= 4 && line === 4) {
    for (; k < depth; k++, to += toStep, from += step) v128.store(to, v128.load(from));
  } else if (lines >= 4) {
    for (; k + 4 <= depth; k += 4, to += 4 * toStep, from += 16)
      inline.always(transposeFour(to, toStep, from, line));
  }
  for (; k < depth; k++, to += toStep, from += step) {
    let values = v128.load_zero<f32>(from);
    if (lines > 1) values = v128.load_lane<f32>(from + line, values, 1);
    if (lines > 2) values = v128.load_lane<f32>(from + 2 * line, values, 2);
    if (lines > 3) values = v128.load_lane<f32>(from + 3 * line, values, 3);
    v128.store(to, values);
  }
}

export function packEight(to: usize, from: usize, line: usize, step: usize, lines: i32, depth: i32): void {
  if (lines >= 8 && line === 4) {
    for (let k = 0; k < depth; k++, to += 32, from += step) {
      v128.store(to, v128.load(from));
      v128.store(to, v128.load(from, 16), 16);
    }
  } else {
    packFour(to, 32, from, line, step, lines, depth);
    packFour(to + 16, 32, from + 4 * line, line, step, lines - 4, depth);
  }
}
