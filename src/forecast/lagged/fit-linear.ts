import { quotedList } from "../../runtime/errors";
import { prepareEquation, type Equation, type FittedLagged } from "../../runtime/forecast/lagged";
import type { History } from "../../runtime/forecast/projection";
import type { ForecasterFit, Training } from "../kind";
import { inSampleOf, planLags } from "./design";
import type { LinearParams } from "./schema";
import { solveEquation } from "./solve";

/** σ √Σψ², where ψ is how much of a shock is left after each step, with the equation made linear at the series' end. */
function recursiveDeviations(equation: Equation, series: History, sigma: number, horizon: number) {
  const t = series.values.length - 1;
  const values = series.values.slice();
  const valueAt = prepareEquation(equation);
  const lags = new Set(equation.terms.flat().flatMap(({ lag, x }) => (lag && x === undefined ? [lag] : [])));
  if (equation.anchor) lags.add(equation.anchor);
  const slopes = [...lags].map((lag) => {
    const [above, below] = [sigma, -sigma].map((nudge) => {
      values[t - lag] = series.values[t - lag] + nudge;
      return valueAt({ ...series, values }, t);
    });
    values[t - lag] = series.values[t - lag];
    return { lag, slope: (above - below) / (2 * sigma) || 0 };
  });
  const psi = [1];
  while (psi.length < horizon)
    psi.push(slopes.reduce((sum, { lag, slope }) => sum + slope * (psi[psi.length - lag] ?? 0), 0));
  let squares = 0;
  return psi.map((weight) => sigma * Math.sqrt((squares = Math.min(1e12, squares + (weight ** 2 || 0)))));
}

export function fitLinear(name: string, params: LinearParams, training: Training): ForecasterFit {
  const grows = params.selection === "forward" || params.selection === "stepwise";
  const { series, transform, equations, notes } = planLags(
    params,
    training,
    ({ terms }) => (grows ? 3 : terms.length) + 2,
  );
  const solved = equations.map((equation) => solveEquation(equation, series, params, training.regressors));
  const [{ equation, coefficients, selected, dropped, sigma }] = solved;
  const bounded = params.bounded || params.form !== "linear" || params.cross;
  const isDirect = params.strategy === "direct";
  let deviations = isDirect
    ? solved.map((each) => each.sigma)
    : recursiveDeviations(equation, series, sigma, training.horizon);
  if (bounded) {
    // A slope taken at one point can be explosive where the bounded forecast is not.
    const sorted = series.values.toSorted();
    deviations = deviations.map((value) => Math.min(value, Math.max(sigma, sorted.at(-1)! - sorted[0])));
  }
  const fitted: FittedLagged = {
    kind: "lagged",
    transform,
    equations: solved.map((each) => each.equation),
    deviations,
    bounded,
  };
  notes.push(...(selected?.notes ?? []));
  if (dropped.length > 0) notes.push(`Left out, as combinations of other terms: ${quotedList(dropped)}.`);
  const traits = [
    params.form !== "linear" && params.form,
    params.cross && "cross terms",
    transform !== "none" && transform,
    params.changes && "on changes",
    isDirect && "direct",
  ];
  return {
    fitted,
    description: [`${name}(${params.p})`, ...traits.filter(Boolean)].join(", "),
    inSample: inSampleOf(fitted, series),
    coefficients,
    candidates: selected?.path,
    notes,
  };
}
