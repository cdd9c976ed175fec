import { numberColumn } from "../../runtime/column";
import { InputError } from "../../runtime/errors";
import { projectLagged, reachOf, type Equation, type FittedLagged } from "../../runtime/forecast/lagged";
import type { History } from "../../runtime/forecast/projection";
import type { ForecasterFit, Training } from "../kind";
import { inSampleOf, lagMatrix, planLags } from "./design";
import { regressionSchema, type RegressionParams } from "./schema";

const MIN_ROWS = 16;
const HELD_OUT = 0.25;
const BOOSTING_ROUNDS = 100;
const MAX_ORIGINS = 40;

/** The root mean square error at each step, of forecasts from origins at `start` and later. It never falls. */
function deviationsOf(equations: Equation[], series: History, start: number, horizon: number) {
  const trial: FittedLagged = {
    kind: "lagged",
    transform: "none",
    equations,
    deviations: [0],
    bounded: true,
  };
  const n = series.values.length;
  // The furthest steps would rest on a few errors, so they are left to the projector's rule.
  const errors = Array.from({ length: Math.min(horizon, Math.ceil((n - start) / 2)) }, (): number[] => []);
  for (let origin = start; origin < n; origin += Math.ceil((n - start) / MAX_ORIGINS)) {
    const history = { ...series, values: series.values.subarray(0, origin) };
    projectLagged(trial, history, Math.min(errors.length, n - origin)).mean.forEach((value, step) =>
      errors[step].push(value - series.values[origin + step]),
    );
  }
  let most = 0;
  return errors.map((each) => (most = Math.max(most, Math.hypot(...each) / Math.sqrt(each.length))));
}

/** A flexible model's training errors say little, so intervals come from a first fit without the last rows. */
export async function fitModel(params: RegressionParams, training: Training): Promise<ForecasterFit> {
  const plan = planLags(params, training, () => MIN_ROWS);
  const { series, transform, notes } = plan;
  const planned = plan.equations.map((equation) => ({
    ...equation,
    terms: equation.terms.filter((term) => term.length > 0),
  }));
  if (planned[0].terms.length === 0)
    throw new InputError("These settings leave the model nothing to read. Add lags.");

  // Boosting would find its rounds on shuffled folds, where a row's neighbours in time give its answer away.
  const settings =
    params.model === "boosting" ? { rounds: BOOSTING_ROUNDS, ...params.params } : params.params;

  async function fitUntil(end: number) {
    const equations: Equation[] = [];
    for (const equation of planned) {
      const { columns, y } = lagMatrix(equation, series, end);
      const features = columns.map((column, at) => numberColumn(String(at), column));
      // Models refuse a target that never varies.
      if (y.every((value) => value === y[0]))
        equations.push({ ...equation, terms: [[]], coefficients: [y[0]] });
      else
        equations.push({
          ...equation,
          model: await training.fitRegression(params.model, settings, features, numberColumn("y", y)),
        });
    }
    return equations;
  }

  const n = series.values.length;
  const start = n - Math.ceil(HELD_OUT * (n - Math.max(...planned.map(reachOf))));
  const deviations = deviationsOf(await fitUntil(start), series, start, training.horizon);
  const bounded = params.model === "polynomial" || params.model === "net";
  const fitted: FittedLagged = {
    kind: "lagged",
    transform,
    equations: await fitUntil(n),
    deviations,
    bounded,
  };
  const { labels } = regressionSchema.shape.model.meta() as { labels: Record<string, string> };
  return {
    fitted,
    description: `${labels[params.model]} on lags${params.strategy === "direct" ? ", direct" : ""}`,
    inSample: inSampleOf(fitted, series),
    notes,
  };
}
