/** Floyd's sample of `count` distinct numbers below `bound`, sorted. It needs no retries, however few are left out. */
export function distinctBelow(bound: number, count: number, uniform: () => number): Float64Array {
  const chosen = new Set<number>();
  for (let last = Math.max(0, bound - count); last < bound; last++) {
    const drawn = Math.min(last, Math.floor(uniform() * (last + 1)));
    chosen.add(chosen.has(drawn) ? last : drawn);
  }
  return new Float64Array(chosen).sort();
}
