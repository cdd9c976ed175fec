const BINS = 24;
const MAX_VALUES = 50_000;

/** Equal bins from `low` to `high`. */
export interface Histogram {
  low: number;
  high: number;
  counts: number[];
}

/** Of a layer's learnt weights, and of its outputs on some training rows. */
export type LayerHistograms = Record<string, { weights?: Histogram; activations?: Histogram }>;

export function histogramOf(parts: Float32Array[]): Histogram | undefined {
  const values: number[] = [];
  for (const part of parts) {
    // Odd, so that it does not keep to a few columns of a layer whose width is a power of two.
    const stride = Math.floor(part.length / MAX_VALUES) | 1;
    for (let at = 0; at < part.length; at += stride) if (Number.isFinite(part[at])) values.push(part[at]);
  }
  if (values.length === 0) return undefined;
  const low = values.reduce((a, b) => Math.min(a, b));
  const high = values.reduce((a, b) => Math.max(a, b));
  const counts = new Array<number>(BINS).fill(0);
  for (const value of values)
    counts[Math.min(BINS - 1, Math.floor((BINS * (value - low)) / (high - low || 1)))]++;
  return { low, high, counts };
}
