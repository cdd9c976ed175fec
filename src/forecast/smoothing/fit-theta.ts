import { dot } from "../../numeric/vectors";
import { seasonalIndices, straightLine, withoutSeason } from "../classical";
import { acf } from "../correlation";
import type { ForecasterFit } from "../kind";
import { ets } from "./ets";
import { fitEts } from "./fit";
import type { ThetaParams } from "./theta";

/** Whether the autocorrelation at `period` is significant at 10%, by Bartlett's standard error. */
function isSeasonal(values: Float64Array, period: number) {
  const rho = acf(values, period);
  const shorter = rho.subarray(1, period);
  return Math.abs(rho[period]) > 1.6448536 * Math.sqrt((1 + 2 * dot(shorter, shorter)) / values.length);
}

function seasonOf({ season, period }: ThetaParams, values: Float64Array, periods: number[], notes: string[]) {
  const wanted = season === "none" ? [] : (period ? [period] : periods).filter((length) => length > 1);
  const fitting = wanted.filter((length) => values.length > 2 * length);
  const chosen = fitting.filter((length) => season !== "auto" || isSeasonal(values, length)).at(-1);
  if (wanted.length && !fitting.length)
    notes.push(`A season of ${wanted[0]} needs more than ${2 * wanted[0]} values, so it was left out.`);
  if (!wanted.length && season !== "auto" && season !== "none")
    notes.push("The series has no seasonal period, so no season was fitted.");
  if (!chosen) return { season: [0], multiplies: false };
  const multiplies = season !== "additive" && values.every((value) => value > 0);
  if (season === "multiplicative" && !multiplies)
    notes.push("A multiplicative season needs values above zero, so an additive one was fitted.");
  return { season: seasonalIndices(values, chosen, multiplies), multiplies };
}

export function fitTheta(params: ThetaParams, values: Float64Array, periods: number[]): ForecasterFit {
  const notes: string[] = [];
  const { season, multiplies } = seasonOf(params, values, periods, notes);
  const adjusted = withoutSeason(values, season, multiplies);
  const simple = fitEts(
    ets.schema.parse({ error: "additive", trend: "none", alpha: params.alpha }),
    adjusted,
    [],
  );
  const drift = straightLine(adjusted).slope / 2;
  const { alpha, sigma } = simple.fitted;
  let lag = 0;
  const inSample = simple.inSample.map((level, time) => {
    const base = level + drift * lag;
    lag = 1 + (1 - alpha) * lag;
    return multiplies ? base * season[time % season.length] : base + season[time % season.length];
  });
  const kind = multiplies ? "multiplicative" : "additive";
  return {
    fitted: { kind: "theta", smoothing: simple.fitted, drift, season, multiplies },
    description: season.length > 1 ? `Theta (${kind} season of ${season.length})` : "Theta",
    inSample,
    coefficients: Object.entries({ alpha, drift, sigma }).map(([term, estimate]) => ({ term, estimate })),
    notes: [...notes, ...(simple.notes ?? [])],
  };
}
