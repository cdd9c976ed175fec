import { multiplyAdd } from "./simd";

// A tile of the product stays in registers while k runs. Eight sums are enough to keep two multiply-add units
// busy, and more would not fit in the sixteen registers of x86.

function put(to: usize, sum: v128, add: bool): void {
  v128.store(to, add ? f32x4.add(v128.load(to), sum) : sum);
}

/** Four rows by eight columns. */
export function wideTile(c: usize, cRow: usize, a: usize, b: usize, depth: i32, add: bool): void {
  const zero = f32x4.splat(0);
  let left0 = zero, left1 = zero, left2 = zero, left3 = zero; // prettier-ignore
  let right0 = zero, right1 = zero, right2 = zero, right3 = zero; // prettier-ignore
  const end = a + <usize>depth * 16;
  do {
    const left = v128.load(b);
    const right = v128.load(b, 16);
    const a0 = v128.load_splat<f32>(a);
    left0 = inline.always(multiplyAdd(a0, left, left0));
    right0 = inline.always(multiplyAdd(a0, right, right0));
    const a1 = v128.load_splat<f32>(a, 4);
    left1 = inline.always(multiplyAdd(a1, left, left1));
    right1 = inline.always(multiplyAdd(a1, right, right1));
    const a2 = v128.load_splat<f32>(a, 8);
    left2 = inline.always(multiplyAdd(a2, left, left2));
    right2 = inline.always(multiplyAdd(a2, right, right2));
    const a3 = v128.load_splat<f32>(a, 12);
    left3 = inline.always(multiplyAdd(a3, left, left3));
    right3 = inline.always(multiplyAdd(a3, right, right3));
    a += 16;
    b += 32;
  } while (a !== end);
  inline.always(put(c, left0, add));
  inline.always(put(c + 16, right0, add));
  inline.always(put((c += cRow), left1, add));
  inline.always(put(c + 16, right1, add));
  inline.always(put((c += cRow), left2, add));
  inline.always(put(c + 16, right2, add));
  inline.always(put((c += cRow), left3, add));
  inline.always(put(c + 16, right3, add));
}

/** Four rows by four columns, for what is left at the right. */
export function narrowTile(c: usize, cRow: usize, a: usize, b: usize, depth: i32, add: bool): void {
  const zero = f32x4.splat(0);
  let sum0 = zero, sum1 = zero, sum2 = zero, sum3 = zero; // prettier-ignore
  const end = a + <usize>depth * 16;
  do {
    const values = v128.load(b);
    sum0 = inline.always(multiplyAdd(v128.load_splat<f32>(a), values, sum0));
    sum1 = inline.always(multiplyAdd(v128.load_splat<f32>(a, 4), values, sum1));
    sum2 = inline.always(multiplyAdd(v128.load_splat<f32>(a, 8), values, sum2));
    sum3 = inline.always(multiplyAdd(v128.load_splat<f32>(a, 12), values, sum3));
    a += 16;
    b += 16;
  } while (a !== end);
  inline.always(put(c, sum0, add));
  inline.always(put(c + cRow, sum1, add));
  inline.always(put(c + 2 * cRow, sum2, add));
  inline.always(put(c + 3 * cRow, sum3, add));
}
