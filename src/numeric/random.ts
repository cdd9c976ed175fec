/** A bijective mix of 32 bits (Wellons' "lowbias32"). */
export function mix32(value: number): number {
  let x = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  x = Math.imul(x ^ (x >>> 15), 0x846ca68b);
  return (x ^ (x >>> 16)) >>> 0;
}

/** A seed for one purpose, so that drawing more numbers for it changes those of no other. */
export function deriveSeed(seed: number, ...purposes: (string | number)[]): number {
  let state = mix32(mix32(seed) + Math.floor(seed / 2 ** 32));
  for (const purpose of purposes) {
    if (typeof purpose === "number") state = mix32(state + 0x9e3779b9 + mix32(purpose));
    else for (let at = 0; at < purpose.length; at++) state = mix32(state + purpose.charCodeAt(at));
  }
  return state;
}

/** Seeded random numbers from Doty-Humphrey's sfc32. */
export class Random {
  private readonly state: Int32Array;

  constructor(seed: number, ...purposes: (string | number)[]) {
    const key = deriveSeed(seed, ...purposes);
    this.state = Int32Array.of(mix32(key + 1), mix32(key + 2), mix32(key + 3), 1);
    for (let round = 0; round < 8; round++) this.uniform();
  }

  /** On [0, 1). */
  uniform(): number {
    const { state } = this;
    const result = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + result;
    return (result >>> 0) / 2 ** 32;
  }

  below(bound: number): number {
    return Math.floor(this.uniform() * bound);
  }

  /** Box-Muller. */
  normal(): number {
    return Math.sqrt(-2 * Math.log(1 - this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }

  /** Fisher-Yates, in place. */
  shuffle<Items extends { length: number; [index: number]: unknown }>(items: Items): Items {
    for (let last = items.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      const item = items[last];
      items[last] = items[other];
      items[other] = item;
    }
    return items;
  }
}
