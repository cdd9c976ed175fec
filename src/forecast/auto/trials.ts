import { mean } from "../../numeric/summary";
import { InputError } from "../../runtime/errors";
import type { Projection } from "../../runtime/forecast/projection";
import { project, type FittedForecaster } from "../../runtime/forecast/projectors";
import type { Training } from "../kind";
import { kindOfForecaster } from "../registry";
import type { Candidate } from "./candidates";

const MAX_HELD_OUT = 1 / 3;
const MAX_ORIGINS = 12;
const FITS = 3;

/** A forecast is made from the first `origin` values, and scored on `actual`. */
export interface Window {
  origin: number;
  actual: Float64Array;
}

/** A candidate's back-test. Its score is its MAE times its handicap. */
export interface Trial {
  candidate: Candidate;
  projections: Projection[];
  mae: number;
  score: number;
}

/** Overlapping windows over the last three horizons, or two seasons if that is more. */
export function windowsOf({ values, horizon, periods }: Training): Window[] {
  const n = values.length;
  const held = Math.floor(Math.min(n * MAX_HELD_OUT, Math.max(3 * horizon, 2 * (periods[0] ?? 0), 24)));
  const steps = Math.min(horizon, Math.ceil(held / 2));
  const count = held === 0 ? 0 : Math.min(MAX_ORIGINS, held - steps + 1);
  return Array.from({ length: count }, (_, at) => {
    const origin = n - held + Math.round((at * (held - steps)) / Math.max(1, count - 1));
    return { origin, actual: values.subarray(origin, origin + steps) };
  });
}

export async function fitCandidate(
  { model, params = {} }: Candidate,
  training: Training,
  end = training.values.length,
) {
  const kind = kindOfForecaster(model);
  return kind.fit(kind.schema.parse(params), {
    ...training,
    values: training.values.subarray(0, end),
    regressors: regressorsOf(model, training).map(({ name, values }) => ({
      name,
      values: values.subarray(0, end),
    })),
  });
}

/** The forecast from the end of training. The regressors' future is not known here, so they keep their last values. */
export function projectAhead(fitted: FittedForecaster, { values, regressors, horizon }: Training) {
  const held = regressors.map(({ values }) =>
    Float64Array.from({ length: values.length + horizon }, (_, at) => values[at] ?? values.at(-1)),
  );
  return project(fitted, { values, offset: 0, regressors: held }, horizon);
}

const regressorsOf = (model: string, { regressors }: Training) =>
  kindOfForecaster(model).takesRegressors ? regressors : [];

export const errorsOf = (projections: Projection[], windows: Window[]) =>
  windows.flatMap(({ actual }, at) =>
    Array.from(actual, (value, step) => value - projections[at].mean[step]),
  );

/** The candidate's forecast for each window, from a fit that saw none of it. */
export async function backTest(candidate: Candidate, training: Training, windows: Window[]) {
  const cycle = candidate.slow ? Infinity : Math.ceil(windows.length / FITS);
  const regressors = regressorsOf(candidate.model, training).map(({ values }) => values);
  const projections: Projection[] = [];
  let fitted!: FittedForecaster;
  for (const [at, { origin, actual }] of windows.entries()) {
    if (at % cycle === 0) ({ fitted } = await fitCandidate(candidate, training, origin));
    projections.push(
      project(fitted, { values: training.values.subarray(0, origin), offset: 0, regressors }, actual.length),
    );
  }
  const mae = mean(errorsOf(projections, windows).map(Math.abs));
  if (!Number.isFinite(mae)) throw new InputError("Its forecasts were not finite.");
  return { projections, mae };
}
