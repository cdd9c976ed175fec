import { lowerOrders } from "../../runtime/forecast/arma-filter";

export interface Orders {
  p: number;
  q: number;
  P: number;
  Q: number;
}

/** φ, θ, Φ and Θ, of the factors 1 − φ₁B − … and 1 + θ₁B + …, as in R. */
export type Factors = number[][];

export const signOf = (factor: number) => (factor % 2 ? 1 : -1);

export function split(flat: ArrayLike<number>, { p, q, P, Q }: Orders): Factors {
  let at = 0;
  return [p, q, P, Q].map((size) => {
    const factor = [];
    while (factor.length < size) factor.push(flat[at++]);
    return factor;
  });
}

/**
 * Maps any numbers to stationary, invertible factors, through partial autocorrelations (Jones, 1980).
 * The likelihood often peaks at an MA root on the unit circle, which a sine reaches and tanh would only creep up to.
 */
export function constrain(free: ArrayLike<number>, orders: Orders): Factors {
  return split(free, orders).map((values, factor) => {
    const phi: number[] = [];
    values.forEach((value, k) => {
      const partial = factor % 2 ? Math.sin(value) : Math.tanh(value);
      const lower = phi.slice();
      for (let j = 0; j < k; j++) phi[j] -= partial * lower[k - 1 - j];
      phi.push(partial);
    });
    return factor % 2 ? phi.map((value) => -value) : phi;
  });
}

/** The coefficients of the product of a factor and a seasonal one. */
function multiply(plain: number[], seasonal: number[], period: number, sign: number) {
  const product = plain.slice();
  while (product.length < plain.length + seasonal.length * period) product.push(0);
  for (let i = 0; i < seasonal.length; i++) {
    product[(i + 1) * period - 1] += seasonal[i];
    for (let j = 0; j < plain.length; j++) product[(i + 1) * period + j] += sign * seasonal[i] * plain[j];
  }
  return product;
}

export const expand = ([ar, ma, sar, sma]: Factors, period: number) => ({
  ar: multiply(ar, sar, period, -1),
  ma: multiply(ma, sma, period, 1),
});

/**
 * Whether a root lies within 1.01, where forecasts are unstable (Hyndman and Khandakar, 2008). The margin compounds
 * over a season; we stop it at 12 steps, as it would otherwise rule out nearly every model with a long season.
 */
export const nearUnitRoot = (factors: Factors, period: number) =>
  factors.some((values, factor) => {
    const margin = 1.01 ** (factor < 2 ? 1 : Math.min(period, 12));
    return !lowerOrders(values.map((value, j) => -signOf(factor) * value * margin ** (j + 1)));
  });
