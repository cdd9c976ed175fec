import { InputError } from "../../runtime/errors";
import type { FittedEts } from "../../runtime/forecast/ets";
import type { ForecasterFit } from "../kind";
import type { EtsParams } from "./ets";
import { fitForm, type FormFit } from "./fit-form";
import { formsToTry, nameOf } from "./forms";

function coefficientsOf({ form, fitted }: FormFit) {
  const { alpha, beta, gamma, phi, first, sigma } = fitted;
  const terms: [string, number, boolean][] = [
    ["alpha", alpha, true],
    ["beta", beta, form.trend !== "none"],
    ["gamma", gamma, form.season !== "none"],
    ["phi", phi, form.trend === "damped"],
    ["first level", first.level, true],
    ["first trend", first.slope, form.trend !== "none"],
    ["sigma", sigma, true],
  ];
  return terms.filter(([, , applies]) => applies).map(([term, estimate]) => ({ term, estimate }));
}

/** Fits each form that the settings allow, and keeps the one of least AICc. */
export function fitEts(
  params: EtsParams,
  values: Float64Array,
  periods: number[],
): ForecasterFit & { fitted: FittedEts } {
  if (!values.length) throw new InputError("The series has no values to smooth.");
  const notes: string[] = [];
  const fitAll = (settings: EtsParams, into: string[]) =>
    formsToTry(settings, values, periods, into).flatMap((form) => fitForm(values, form, settings) ?? []);
  let fits = fitAll(params, notes);
  if (!fits.length) {
    const season =
      params.season === "multiplicative" && !params.initialSeason?.length ? "additive" : params.season;
    fits = fitAll({ ...params, error: "additive", season }, []);
    notes.push("The multiplicative form gave forecasts of zero or less, so an additive one was fitted.");
  }
  if (!fits.length)
    throw new InputError(
      "Smoothing overflows on this series. Clear the fixed weights and states, or scale the values down.",
    );
  // The sort is stable, so of forms that are all too large for the series, the simplest wins.
  const [best] = fits.sort((a, b) => a.aicc - b.aicc || 0);
  if (values.every((value) => value === values[0]))
    notes.push("The series is constant, so its intervals have no width.");
  else if (best.aicc === Infinity)
    notes.push(`${values.length} values are too few to trust this fit or its intervals.`);
  const describe = ({ form }: FormFit) =>
    nameOf(form) + (periods.length > 1 && form.period > 1 ? `[${form.period}]` : "");
  return {
    fitted: best.fitted,
    description: describe(best),
    inSample: best.inSample,
    coefficients: coefficientsOf(best),
    candidates: fits.map((fit) => ({
      model: describe(fit),
      AICc: Number.isFinite(fit.aicc) ? fit.aicc : null,
      "log likelihood": fit.logLikelihood,
    })),
    notes,
  };
}
