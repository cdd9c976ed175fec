function mix(value: v128): v128 {
  let x = i32x4.mul(v128.xor(value, i32x4.shr_u(value, 16)), i32x4.splat(0x7feb352d));
  x = i32x4.mul(v128.xor(x, i32x4.shr_u(x, 15)), i32x4.splat(<i32>0x846ca68b));
  return v128.xor(x, i32x4.shr_u(x, 16));
}

/** The same numbers as `fillNoise`, four at a time. */
export function noise(to: usize, count: usize, key: i32): void {
  let positions = i32x4(0, 1, 2, 3);
  for (const end = to + count * 4; to < end; to += 16) {
    const bits = inline.always(mix(v128.xor(inline.always(mix(positions)), i32x4.splat(key))));
    v128.store(to, f32x4.mul(f32x4.convert_i32x4_s(i32x4.shr_u(bits, 8)), f32x4.splat(<f32>1 / 16777216)));
    positions = i32x4.add(positions, i32x4.splat(4));
  }
}
