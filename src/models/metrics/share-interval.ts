// This is in a file of its own because the first screen needs it, and the other intervals import distributions that are
// too heavy for that.

export type Interval = [low: number, high: number];

/** Wilson's interval, for as many trials as would give this standard error. */
export function shareInterval(share: number, error: number, units: number, t: number): Interval {
  const isSure = error < 1e-12 || share === 0 || share === 1;
  const pull = (t * t) / (isSure ? units : (share * (1 - share)) / error ** 2);
  const half = Math.sqrt(pull * share * (1 - share) + (pull * pull) / 4);
  const end = (side: number) => (share + pull / 2 + side * half) / (1 + pull);
  return [share === 0 ? 0 : end(-1), share === 1 ? 1 : end(1)];
}
