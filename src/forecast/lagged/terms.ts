import { range } from "../../numeric/vectors";
import { InputError } from "../../runtime/errors";
import type { Equation, Factor, Term } from "../../runtime/forecast/lagged";
import type { LagParams } from "./schema";

const MAX_TERMS = 1000;
const TRENDS: Record<LagParams["trend"], Term[]> = {
  none: [],
  constant: [[]],
  linear: [[], [{}]],
  quadratic: [[], [{}], [{ power: 2 }]],
};

/** To skip `step` values, recent lags move back by that many, and seasonal ones by whole seasons. */
function lagsOf({ p, firstLag, lags = [], seasonalLags = 0 }: LagParams, periods: number[], step: number) {
  const recent = [...range(p, firstLag), ...lags].map((lag) => lag + step);
  const seasonal = periods.flatMap((period) =>
    range(seasonalLags, 1 + Math.floor(step / period)).map((seasons) => Math.round(seasons * period)),
  );
  return [...new Set([...recent, ...seasonal])].sort((a, b) => a - b);
}

function wavesOf(periods: number[], pairs: number): Term[] {
  const lengths = new Set(periods.flatMap((period) => range(pairs, 1).map((order) => period / order)));
  // A sine of period 2 is zero at every step, and shorter waves repeat longer ones.
  return [...lengths].flatMap((period) => [
    ...(period > 2 ? [[{ period }]] : []),
    ...(period >= 2 ? [[{ period, cosine: true }]] : []),
  ]);
}

/** The unfitted equation for the value `step + 1` ahead. */
export function equationOf(params: LagParams, periods: number[], regressors: number, step: number): Equation {
  const { form, powers = [], logs, cross, regressorLags = 0, currentRegressors } = params;
  const anchor = params.changes ? step + 1 : undefined;
  const outside = currentRegressors ? range(regressorLags + 1) : range(regressorLags, 1);
  const inputs: Factor[] = [
    ...lagsOf(params, periods, step).flatMap((lag) => (lag === anchor ? [] : [{ lag }])),
    ...range(regressors).flatMap((x) => outside.map((lag) => ({ x, lag }))),
  ];
  const exponents = form === "quadratic" ? [2] : form === "symbolic" ? [...powers, ...(logs ? [0] : [])] : [];
  const terms = [
    ...TRENDS[params.trend],
    ...wavesOf(periods, params.fourier),
    ...[...new Set([1, ...exponents])].flatMap((power) =>
      inputs.map((input) => [power === 1 ? input : { ...input, power }]),
    ),
    ...(cross ? inputs.flatMap((a, at) => inputs.slice(at + 1).map((b) => [a, b])) : []),
  ];
  if (terms.length > MAX_TERMS)
    throw new InputError(
      `These settings make ${terms.length} terms, and the most is ${MAX_TERMS}. Use fewer lags, or no cross terms.`,
    );
  if (terms.length === 0) throw new InputError("These settings leave no term to fit. Add a lag or a trend.");
  return { terms, ...(anchor && { anchor }) };
}

export function nameOf(term: Term, regressors: { name: string }[]): string {
  const names = term.map(({ lag, x, period, cosine, power = 1 }) => {
    if (period) return `${cosine ? "cos" : "sin"}(2πt/${+period.toFixed(2)})`;
    const name =
      lag === undefined ? "t" : `${x === undefined ? "y" : regressors[x].name}(t${lag ? `−${lag}` : ""})`;
    return power === 1 ? name : power === 0 ? `log(1 + ${name})` : `${name}^${power}`;
  });
  return names.join(" × ") || "intercept";
}
