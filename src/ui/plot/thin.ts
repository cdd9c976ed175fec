export interface Curve {
  x: number[];
  y: number[];
}

/** At most about `most` points of a curve: its ends, and the lowest and highest of each stretch, so spikes stay. */
export function thin({ x, y }: Curve, most: number): Curve {
  if (x.length <= most) return { x, y };
  // Doubling the stretch, and not growing it point by point, keeps a growing curve from shimmering.
  const stretch = 2 ** Math.ceil(Math.log2((2 * x.length) / most));
  const kept = new Set([0]);
  for (let start = 0; start < x.length; start += stretch) {
    let [low, high] = [start, start];
    for (let at = start; at < Math.min(start + stretch, x.length); at++) {
      if (y[at] < y[low]) low = at;
      if (y[at] > y[high]) high = at;
    }
    kept.add(Math.min(low, high)).add(Math.max(low, high));
  }
  kept.add(x.length - 1);
  return { x: Array.from(kept, (at) => x[at]), y: Array.from(kept, (at) => y[at]) };
}
