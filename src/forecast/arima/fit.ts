import { finite } from "../../numeric/finite";
import { InputError } from "../../runtime/errors";
import { difference } from "../../runtime/forecast/arima";
import type { ForecasterFit, Training } from "../kind";
import { chooseDifferences, isNegligible } from "./differences";
import { estimate, sizeOf, standardErrors, type Estimate } from "./estimate";
import type { ArimaParams } from "./kinds";
import { exactLikelihood } from "./likelihood";
import { expand, nearUnitRoot } from "./polynomials";
import { ones, regress, usableRegressors } from "./regression";
import { searchOrders, type Candidate } from "./search";

const WHITE_NOISE = { p: 0, q: 0, P: 0, Q: 0 };
const FACTOR_NAMES = ["ar", "ma", "sar", "sma"];

type Series = Pick<Training, "values" | "regressors" | "periods">;

function choosePeriod(params: ArimaParams, { values, periods }: Series, notes: string[]) {
  const period = params.period ?? periods[0] ?? 1;
  if (params.P || params.D || params.Q) {
    if (period > 1) return period;
    throw new InputError(
      "P, D and Q describe a season, but the series has none. Give a period, or clear them.",
    );
  }
  if (period === 1 || (params.P === 0 && params.D === 0 && params.Q === 0)) return 1;
  if (values.length > 2 * period) return period;
  notes.push(`A season of ${period} needs more than ${2 * period} values, so ARIMA was fitted without it.`);
  return 1;
}

/** Regression with seasonal ARIMA errors. Whatever `params` leaves out is searched for. */
export function fitArima(params: ArimaParams, series: Series): ForecasterFit & { logLikelihood: number } {
  const notes: string[] = [];
  const log = Boolean(params.log) && series.values.every((value) => value > 0);
  if (params.log && !log) notes.push("The series has zeros or negative values, so no logarithm was taken.");
  const values = log ? series.values.map(Math.log) : series.values;
  const regressors = series.regressors.map((regressor) => regressor.values);
  const period = choosePeriod(params, series, notes);
  const unexplained =
    regressors.length > 0 ? regress(values, [ones(values.length), ...regressors], period).residuals : values;
  const { d, D } = chooseDifferences(
    isNegligible(unexplained, values) ? ones(1) : unexplained,
    period,
    params,
  );
  const differences = [...Array<number>(D).fill(period), ...Array<number>(d).fill(1)];
  const differenced = differences.reduce(difference, values);
  const n = differenced.length;

  const { p, q, P, Q } = period > 1 ? params : { ...params, P: 0, Q: 0 };
  const smallest = { p: p ?? 0, q: q ?? 0, P: P ?? 0, Q: Q ?? 0 };
  const searching = [p, q, P, Q].includes(undefined);
  const asked = params.constant ?? "auto";
  if (asked === "yes" && d + D > 1) notes.push("A series differenced more than once gets no mean or drift.");
  let constants = searching ? [true, false] : [d + D === 0];
  if (asked !== "auto" || d + D > 1) constants = [asked === "yes" && d + D < 2];
  // With so few values AICc is undefined, so it cannot show that a mean is better than a forecast of zero.
  else if (n < regressors.length + 5) constants = [d + D === 0];
  const needed = d + D * period + sizeOf(smallest) + regressors.length + Number(constants.at(-1)) + 1;
  if (values.length < needed)
    throw new InputError(
      `This ARIMA model needs at least ${needed} values, but there are ${values.length}. Lower its orders, or choose a simpler model.`,
    );

  const usable = usableRegressors(regressors, differences, constants[0]);
  series.regressors.forEach(({ name }, j) => {
    if (!usable.some(({ index }) => index === j))
      notes.push(`"${name}" was left out, as it adds nothing to the model's other terms.`);
  });
  const columns = usable.map((regressor) => regressor.values);
  const problems = constants.map((on) => regress(differenced, on ? [ones(n), ...columns] : columns, period));
  const perfect = problems.findLast(({ residuals }) => isNegligible(residuals, values));
  if (perfect)
    notes.push("The series is fitted exactly without AR or MA terms, so its intervals have no width.");
  const candidates = searching && !perfect ? searchOrders({ p, q, P, Q }, problems) : [];
  const best: Estimate =
    candidates[0] ?? estimate(perfect ? WHITE_NOISE : smallest, perfect ?? problems[0], "full");
  const likelihood = exactLikelihood(best.factors, best.problem);
  if (!likelihood || !Number.isFinite(likelihood.variance))
    throw new InputError("This ARIMA model could not be fitted. Try lower orders, or one more difference.");
  if (!perfect && !best.converged) notes.push("The fit did not converge. Try lower orders.");
  if (nearUnitRoot(best.factors, 1))
    notes.push(
      "The model is close to a unit root, so another number of differences may suit the series better.",
    );

  const constantsOf = ({ problem }: Estimate) => problem.columns.length - usable.length;
  const constantName = d + D === 0 ? "mean" : "drift";
  const describe = (fit: Estimate) => {
    const { p, q, P, Q } = fit.orders;
    const season = P + D + Q > 0 ? `(${P},${D},${Q})[${period}]` : "";
    return `ARIMA(${p},${d},${q})${season}${constantsOf(fit) ? ` with ${constantName}` : ""}`;
  };
  const terms = [
    ...best.factors.flatMap((factor, at) => factor.map((_, j) => FACTOR_NAMES[at] + (j + 1))),
    ...(constantsOf(best) ? [constantName] : []),
    ...usable.map(({ index }) => series.regressors[index].name),
  ];
  const errors = standardErrors(best, likelihood);
  const beta = regressors.map(() => 0);
  usable.forEach(({ index }, j) => (beta[index] = likelihood.beta[j + constantsOf(best)]));
  const lost = values.length - n;
  const inSample = values.map((value, t) => (t < lost ? NaN : value - likelihood.errors[t - lost]));
  return {
    fitted: {
      kind: "arima",
      ...expand(best.factors, period),
      differences,
      constant: constantsOf(best) ? likelihood.beta[0] : 0,
      beta,
      sigma: Math.sqrt(likelihood.variance),
      log,
    },
    description: describe(best) + (log ? ", on logarithms" : ""),
    inSample: log ? inSample.map(Math.exp) : inSample,
    coefficients: [...best.factors.flat(), ...likelihood.beta].map((value, at) => {
      // The model holds the drift over one difference; it is shown for one step.
      const steps = constantsOf(best) && at === sizeOf(best.orders) ? (differences[0] ?? 1) : 1;
      const error = errors[at];
      return { term: terms[at], estimate: value / steps, stdError: error && error / steps };
    }),
    candidates: (candidates.length > 0 ? candidates : [best]).map((fit) =>
      rowOf(describe(fit), fit, fit === best),
    ),
    logLikelihood: best.logLikelihood,
    notes,
  };
}

function rowOf(model: string, fit: Estimate & Partial<Candidate>, chosen: boolean) {
  return {
    model,
    AICc: finite(fit.aicc),
    "log-likelihood": finite(fit.logLikelihood),
    method: fit.rough ? "approximate" : "exact",
    outcome: chosen ? "chosen" : fit.unstable ? "near a unit root" : "",
  };
}
