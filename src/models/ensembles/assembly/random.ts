let state: u64 = 0;

export function reseed(seed: u32): void {
  state = <u64>seed;
}

/** The high half of Knuth's 64-bit linear congruential generator. */
export function random(): u32 {
  state = state * 6364136223846793005 + 1442695040888963407;
  return <u32>(state >> 32);
}

export function randomBelow(bound: u32): u32 {
  return <u32>((<u64>random() * bound) >> 32);
}
