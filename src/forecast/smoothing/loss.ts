/** Places in the vector of parameters. The first season fills the rest of it. */
export const [ALPHA, BETA, GAMMA, PHI, LEVEL, SLOPE, SEASON] = [0, 1, 2, 3, 4, 5, 6];

/**
 * The fitting criterion, with its exact gradient from one backward pass over the recursion.
 * For one step it is −2 log L / n up to a constant: log Σε² + (2/n) Σ log μ, the last term only
 * for relative errors. For more it is the log of the squared errors of all forecasts up to that far ahead.
 */
export class SmoothingLoss {
  private readonly levels: Float64Array;
  private readonly slopes: Float64Array;
  /** The seasonal state that applies at each time, and one season beyond the end. */
  private readonly seasons: Float64Array;
  private readonly bySeason: Float64Array;
  private squares = 0;

  constructor(
    private readonly values: Float64Array,
    private readonly period: number,
    private readonly multiplies: boolean,
    private readonly relative: boolean,
    private readonly steps: number,
    /** Added to the squares, so that a perfect fit has a finite loss. */
    private readonly floor: number,
  ) {
    this.levels = new Float64Array(values.length);
    this.slopes = new Float64Array(values.length);
    this.seasons = new Float64Array(values.length + period);
    this.bySeason = new Float64Array(values.length + period);
  }

  value(parameters: Float64Array): number {
    const { values, period, multiplies, relative, steps, levels, slopes, seasons } = this;
    const count = values.length;
    const alpha = parameters[ALPHA];
    const beta = parameters[BETA];
    const gamma = parameters[GAMMA];
    const phi = parameters[PHI];
    let level = parameters[LEVEL];
    let slope = parameters[SLOPE];
    for (let phase = 0; phase < period; phase++) seasons[phase] = parameters[SEASON + phase];
    let squares = this.floor;
    let logs = 0;
    // Logarithms are slow, so one is taken for a run of forecasts.
    let product = 1;
    for (let t = 0; t < count; t++) {
      levels[t] = level;
      slopes[t] = slope;
      const season = seasons[t];
      const base = level + phi * slope;
      const forecast = multiplies ? base * season : base + season;
      const error = values[t] - forecast;
      if (relative) {
        if (!(forecast > 0)) return Infinity;
        squares += (error / forecast) ** 2;
        product *= forecast;
        if (product > 1e100 || product < 1e-100) {
          logs += Math.log(product);
          product = 1;
        }
      } else squares += error * error;
      for (let ahead = 1, power = phi, further = base; ahead < steps && t + ahead < count; ahead++) {
        further += (power *= phi) * slope;
        const later = seasons[t + (ahead % period)];
        squares += (values[t + ahead] - (multiplies ? further * later : further + later)) ** 2;
      }
      const surprise = multiplies ? error / season : error;
      level = base + alpha * surprise;
      slope = phi * slope + beta * surprise;
      seasons[t + period] = season + gamma * (multiplies ? error / base : error);
    }
    this.squares = squares;
    return Math.log(squares) + (2 * (logs + Math.log(product))) / count;
  }

  /** At the parameters of the latest call of `value`. A name `byX` is the derivative of the loss by x. */
  gradient(parameters: Float64Array, into: Float64Array) {
    const { values, period, multiplies, relative, steps, levels, slopes, seasons, bySeason } = this;
    const count = values.length;
    const alpha = parameters[ALPHA];
    const beta = parameters[BETA];
    const gamma = parameters[GAMMA];
    const phi = parameters[PHI];
    const weight = 2 / this.squares;
    let byLevel = 0;
    let bySlope = 0;
    into.fill(0);
    bySeason.fill(0);
    for (let t = count - 1; t >= 0; t--) {
      const season = seasons[t];
      const slope = slopes[t];
      const base = levels[t] + phi * slope;
      const forecast = multiplies ? base * season : base + season;
      const error = values[t] - forecast;
      const perSeason = multiplies ? 1 / season : 1;
      const perBase = multiplies ? 1 / base : 1;
      const byNextSeason = bySeason[t + period];
      into[ALPHA] += byLevel * error * perSeason;
      into[BETA] += bySlope * error * perSeason;
      into[GAMMA] += byNextSeason * error * perBase;
      const viaSurprise = (alpha * byLevel + beta * bySlope) * perSeason;
      const viaSeason = gamma * byNextSeason * perBase;
      const direct = relative
        ? (2 / count - (weight * error * values[t]) / (forecast * forecast)) / forecast
        : -weight * error;
      const byForecast = direct - viaSurprise - viaSeason;
      byLevel += multiplies ? byForecast * season - viaSeason * error * perBase : byForecast;
      bySeason[t] +=
        byNextSeason + (multiplies ? byForecast * base - viaSurprise * error * perSeason : byForecast);
      into[PHI] += (byLevel + bySlope) * slope;
      bySlope = (byLevel + bySlope) * phi;
      for (
        let ahead = 1, power = phi, reach = phi, reachByPhi = 1;
        ahead < steps && t + ahead < count;
        ahead++
      ) {
        reachByPhi += (ahead + 1) * power;
        reach += power *= phi;
        const further = levels[t] + reach * slope;
        const at = t + (ahead % period);
        const byLater =
          -weight * (values[t + ahead] - (multiplies ? further * seasons[at] : further + seasons[at]));
        const byFurther = multiplies ? byLater * seasons[at] : byLater;
        bySeason[at] += multiplies ? byLater * further : byLater;
        byLevel += byFurther;
        bySlope += byFurther * reach;
        into[PHI] += byFurther * reachByPhi * slope;
      }
    }
    into[LEVEL] = byLevel;
    into[SLOPE] = bySlope;
    for (let phase = 0; phase < period; phase++) into[SEASON + phase] = bySeason[phase];
  }
}
