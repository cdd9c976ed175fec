// Apart from the other intervals, whose distributions are too heavy for the first screen.

export type Interval = [low: number, high: number];

/** Wilson's interval, for as many trials as would give this standard error. */
export function shareInterval(share: number, error: number, units: number, t: number): Interval {
  const isSure = error < 1e-12 || share === 0 || share === 1;
  const pull = (t * t) / (isSure ? units : (share * (1 - share)) / error ** 2);
  const half = Math.sqrt(pull * share * (1 - share) + (pull * pull) / 4);
  const end = (side: number) => (share + pull / 2 + side * half) / (1 + pull);
  return [share === 0 ? 0 : end(-1), share === 1 ? 1 : end(1)];
}
