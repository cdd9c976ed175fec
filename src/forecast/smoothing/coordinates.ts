import { ALPHA, BETA, GAMMA, LEVEL, PHI, SEASON } from "./loss";

const EDGE = 1e-4;

/**
 * Unbounded coordinates for the parameters. A weight is low + (high − low) sin²x, which reaches its bounds,
 * with 0 < β < α, 0 < γ < 1 − α and 0.8 ≤ φ ≤ 0.98. A state is its guess plus x units, and a season keeps its sum.
 */
export class Coordinates {
  readonly parameters: Float64Array;
  private readonly low = [EDGE, 0, 0, 0.8];
  private readonly high = [1 - EDGE, 1, 1, 0.98];

  /** A parameter whose unit is 0 stays at its guess. */
  constructor(
    private readonly guess: Float64Array,
    private readonly units: Float64Array,
  ) {
    this.parameters = guess.slice();
    const low = Math.max(EDGE, units[BETA] ? 0 : guess[BETA]);
    const high = 1 - Math.max(EDGE, units[GAMMA] ? 0 : guess[GAMMA]);
    if (low <= high) [this.low[ALPHA], this.high[ALPHA]] = [low, high];
  }

  /** The point where the weights have these shares of their ranges. */
  start(shares: number[]): Float64Array {
    const x = new Float64Array(this.units[SEASON] ? this.guess.length : SEASON);
    x.set(shares.map((share) => Math.asin(Math.sqrt(share))));
    return x;
  }

  at(x: Float64Array): Float64Array {
    const { parameters, guess, units, low, high } = this;
    for (let i = ALPHA; i <= PHI; i++) {
      if (units[i]) parameters[i] = low[i] + (high[i] - low[i]) * Math.sin(x[i]) ** 2;
      high[BETA] = parameters[ALPHA];
      high[GAMMA] = 1 - parameters[ALPHA];
    }
    const centre = seasonMean(x);
    for (let i = LEVEL; i < x.length; i++)
      parameters[i] = guess[i] + units[i] * (i < SEASON ? x[i] : x[i] - centre);
    return parameters;
  }

  /** The chain rule, at the `x` of the latest call of `at`. */
  pullBack(x: Float64Array, gradient: Float64Array, into: Float64Array) {
    const { units, low, high } = this;
    const viaRange = (i: number) => units[i] * gradient[i] * Math.sin(x[i]) ** 2;
    for (let i = ALPHA; i <= PHI; i++) {
      const total = gradient[i] + (i === ALPHA ? viaRange(BETA) - viaRange(GAMMA) : 0);
      into[i] = units[i] * total * (high[i] - low[i]) * Math.sin(2 * x[i]);
    }
    const centre = seasonMean(gradient);
    for (let i = LEVEL; i < x.length; i++)
      into[i] = units[i] * (i < SEASON ? gradient[i] : gradient[i] - centre);
  }
}

function seasonMean(vector: Float64Array) {
  let sum = 0;
  for (let i = SEASON; i < vector.length; i++) sum += vector[i];
  return sum / (vector.length - SEASON);
}
