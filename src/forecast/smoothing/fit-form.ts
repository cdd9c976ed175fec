import { mean } from "../../numeric/summary";
import { bfgs } from "../../numeric/minimize";
import { smooth, type EtsState, type FittedEts } from "../../runtime/forecast/ets";
import { withoutSeason } from "../classical";
import { Coordinates } from "./coordinates";
import type { EtsParams } from "./ets";
import type { Form } from "./forms";
import { LEVEL, SEASON, SLOPE, SmoothingLoss } from "./loss";
import { backcastState, guessState } from "./states";

/** A longer first season stays as the decomposition gave it. */
const MAX_SEARCHED_SEASON_LENGTH = 24;

/** Shares of the ranges of α, β, γ and φ. The likelihood often has one peak with slow states and one with quick ones. */
const STARTS = [
  [0.2, 0.1, 0.05, 0.9],
  [0.8, 0.05, 0.4, 0.6],
  [0.02, 0.5, 0.01, 0.9],
];

export interface FormFit {
  form: Form;
  fitted: FittedEts;
  inSample: Float64Array;
  logLikelihood: number;
  /** Infinite if the series is too short for the form. */
  aicc: number;
}

function search(loss: SmoothingLoss, guess: Float64Array, units: Float64Array): Float64Array {
  if (!units.some(Boolean)) return guess;
  const coordinates = new Coordinates(guess, units);
  const byParameter = new Float64Array(guess.length);
  const objective = (x: Float64Array) => loss.value(coordinates.at(x));
  // BFGS asks for the gradient only at the point that it has just evaluated.
  const gradient = (x: Float64Array, into: Float64Array) => {
    loss.gradient(coordinates.parameters, byParameter);
    coordinates.pullBack(x, byParameter, into);
  };
  const best = STARTS.map((shares) =>
    bfgs(objective, coordinates.start(shares), { gradient, tolerance: 1e-7 }),
  ).reduce((a, b) => (b.value < a.value || Number.isNaN(a.value) ? b : a));
  return coordinates.at(best.x);
}

/** Fits what `params` leaves open. Gives nothing if the form breaks down on this series. */
export function fitForm(values: Float64Array, form: Form, params: EtsParams): FormFit | undefined {
  // In a series that grows fast, the mean season can be larger than the first values, and forecast them below zero.
  const fitFrom = (count: number) => fitFromGuess(values, values.subarray(0, count), form, params);
  return fitFrom(values.length) ?? fitFrom(2 * form.period);
}

function fitFromGuess(
  values: Float64Array,
  sample: Float64Array,
  form: Form,
  params: EtsParams,
): FormFit | undefined {
  const { period } = form;
  const count = values.length;
  const multiplies = form.season === "multiplicative";
  const relative = form.error === "multiplicative";
  const trended = form.trend !== "none";
  const weights = [
    params.alpha,
    trended ? params.beta : 0,
    period > 1 ? params.gamma : 0,
    form.trend === "damped" ? params.phi : 1,
  ];
  const given = {
    level: params.initialLevel,
    slope: trended ? params.initialTrend : 0,
    season: period === 1 ? [0] : params.initialSeason?.length ? params.initialSeason : undefined,
  };
  const pack = ({ level, slope, season }: EtsState) =>
    Float64Array.from([
      ...weights.map((weight) => weight ?? 0),
      given.level ?? level,
      given.slope ?? slope,
      ...(given.season ?? season),
    ]);
  const unpack = ([alpha, beta, gamma, phi, level, slope, ...season]: Float64Array) => ({
    smoother: { alpha, beta, gamma, phi, multiplies },
    first: { level, slope, season },
  });

  const guess = guessState(sample, form, given.season);
  const size = mean(values.map(Math.abs)) || 1;
  const units = new Float64Array(SEASON + period);
  units.set(weights.map((weight) => Number(weight === undefined)));
  if (!params.backcast) {
    const head = withoutSeason(values.subarray(0, Math.max(20, 2 * period)), guess.season, multiplies);
    const noise = mean(head.subarray(1).map((value, at) => Math.abs(value - head[at]))) || size / 100;
    if (given.level === undefined) units[LEVEL] = 4 * noise;
    if (given.slope === undefined) units[SLOPE] = noise / 2;
    if (!given.season && period <= MAX_SEARCHED_SEASON_LENGTH)
      units.fill(2 * (multiplies ? noise / mean(head) : noise), SEASON);
  }

  const lossOf = (isRelative: boolean, steps: number) =>
    new SmoothingLoss(
      values,
      period,
      multiplies,
      isRelative,
      steps,
      count * (1e-12 * (isRelative ? 1 : size)) ** 2,
    );
  const likelihood = lossOf(relative, 1);
  const loss = params.steps > 1 ? lossOf(false, params.steps) : likelihood;
  let parameters = search(loss, pack(guess), units);
  for (let round = 0; params.backcast && round < 2; round++)
    parameters = search(loss, pack(backcastState(values, unpack(parameters).smoother, guess)), units);

  const { smoother, first } = unpack(parameters);
  const inSample = new Float64Array(count);
  const last = smooth(smoother, first, values, 0, inSample);
  const open = [...weights, given.level, given.slope].filter((value) => value === undefined).length;
  const estimated = open + (given.season ? 0 : period - 1);
  const squares = inSample.reduce((sum, mu, t) => sum + ((values[t] - mu) / (relative ? mu : 1)) ** 2, 0);
  const sigma = Math.sqrt(squares / Math.max(1, count - estimated));
  const logLikelihood = (-count / 2) * (likelihood.value(parameters) + Math.log((2 * Math.PI) / count) + 1);
  if (![logLikelihood, sigma, last.level, last.slope, ...last.season].every(Number.isFinite))
    return undefined;
  const k = estimated + 1;
  return {
    form,
    fitted: { kind: "ets", ...smoother, relative, sigma, first, last, count },
    inSample,
    logLikelihood,
    aicc: count > k + 1 ? -2 * logLikelihood + (2 * k * count) / (count - k - 1) : Infinity,
  };
}
