import { mean, sum } from "../../numeric/summary";
import { smoothDemand, type FittedCroston } from "../../runtime/forecast/croston";
import type { ForecasterFit } from "../kind";
import type { CrostonParams } from "./kinds";

const NAMES = { croston: "Croston", sba: "SBA", tsb: "TSB" };
/** The smoothing weights to try. A few sales cannot settle a weight more finely, or justify a larger one. */
const WEIGHTS = [0.05, 0.1, 0.2, 0.3];
/** A few sales say little of how sizes vary, so this spread of their logarithms counts as so many more. */
const PRIOR = { sigma: 0.7, sales: 3 };

function spreadOf(sales: Float64Array) {
  const logs = sales.map(Math.log);
  const center = mean(logs);
  const squares = sum(logs.map((value) => (value - center) ** 2));
  return Math.sqrt(
    (squares + PRIOR.sales * PRIOR.sigma ** 2) / (Math.max(0, sales.length - 1) + PRIOR.sales),
  );
}

/** Starts from the mean sale and the share of steps with one, and takes the weights of least squared error. */
export function fitCroston(
  method: FittedCroston["method"],
  params: CrostonParams,
  values: Float64Array,
): ForecasterFit {
  const sales = values.filter((value) => value > 0);
  // With no sale yet, Croston's interval would be endless and never recover. The size of zero keeps the forecast at zero.
  const start = {
    size: mean(sales) || 0,
    chance: Math.max(1, sales.length) / values.length,
    sigma: spreadOf(sales),
  };
  const tried = (given?: number) => (given ? [given] : WEIGHTS);
  const fits = tried(params.alpha).flatMap((alpha) =>
    tried(params.beta).map((beta) => {
      const fitted: FittedCroston = { kind: "croston", method, alpha, beta, ...start };
      const inSample = new Float64Array(values.length);
      const last = smoothDemand(fitted, values, inSample);
      return { fitted, inSample, last, sse: sum(values.map((value, at) => (value - inSample[at]) ** 2)) };
    }),
  );
  const { fitted, inSample, last } = fits.reduce((best, fit) => (fit.sse < best.sse ? fit : best));
  const terms = {
    alpha: fitted.alpha,
    beta: fitted.beta,
    "size of a sale": last.size,
    "chance of a sale": last.chance,
  };
  return {
    fitted,
    description: NAMES[method],
    inSample,
    coefficients: Object.entries(terms).map(([term, estimate]) => ({ term, estimate })),
    notes: values.some((value) => value < 0)
      ? [`${NAMES[method]} forecasts demand, so negative values count as no sale.`]
      : [],
  };
}
