import { activationFormula, type ActivationSpec } from "../../nets/activations";
import { derivative } from "../../nets/formula/derivative";
import { compileFormula, type Formula } from "../../runtime/formula/functions";

export const REACH = 4;
const POINTS_A_UNIT = 20;
/** A pole or an exponential would flatten the rest of the picture. */
const TALLEST = 8;

export const XS = Array.from(
  { length: 2 * REACH * POINTS_A_UNIT + 1 },
  (_, at) => at / POINTS_A_UNIT - REACH,
);

function sample(formula: Formula) {
  const valueAt = compileFormula(formula, ["x"]);
  return XS.map((x) => valueAt([x]));
}

/** An activation and its derivative at `XS`, a range of whole numbers to show them in, and what would spoil training. */
export function activationCurve(spec: ActivationSpec) {
  const formula = activationFormula(spec);
  const values = sample(formula);
  const slopes = sample(derivative(formula, "x")).map((slope, at) =>
    Number.isFinite(values[at]) ? slope : NaN,
  );
  const finite = [...values, ...slopes].filter(Number.isFinite);
  const gap = XS.findLast((_, at) => !Number.isFinite(slopes[at]));
  const warning =
    gap !== undefined
      ? `It has no value or no slope at x = ${Number(gap.toFixed(2))}, so training may fail. Keep it defined for every x.`
      : slopes.every((slope) => slope === 0)
        ? "Its slope is 0 throughout, so this layer and those before it cannot learn."
        : undefined;
  return {
    values,
    slopes,
    low: Math.max(-TALLEST, Math.floor(Math.min(0, ...finite))),
    high: Math.min(TALLEST, Math.ceil(Math.max(1, ...finite))),
    warning,
  };
}
