const REACH = 40;
const STEPS = 16;
const POWERS = new Float64Array(2 * REACH * STEPS + 1).map((_, at) => Math.exp(at / STEPS - REACH));

/** eˣ to 11 digits, from a table and a short series, for `x` held within ±40. `Math.exp` took a tenth of boosting's time. */
export function quickExp(x: number): number {
  const held = x < -REACH ? -REACH : x > REACH ? REACH : x;
  const at = ((held + REACH) * STEPS + 0.5) | 0;
  const r = held - (at / STEPS - REACH);
  return POWERS[at] * (1 + r * (1 + r * (1 / 2 + r * (1 / 6 + r * (1 / 24 + r * (1 / 120))))));
}
