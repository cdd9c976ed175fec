import { lookUp } from "../checks";
import { compileFormula, erf, functions } from "../formula/functions";
import { parseFormula } from "../formula/parse";

export const LEAKY_SLOPE = 0.01;
/** For a formula that was left empty. */
export const DEFAULT_FORMULA = "x * sigmoid(x)";

const activations: Record<string, (x: number) => number> = {
  linear: (x) => x,
  relu: functions.relu,
  tanh: Math.tanh,
  sigmoid: functions.sigmoid,
  leakyRelu: (x) => (x > 0 ? x : LEAKY_SLOPE * x),
  elu: (x) => (x > 0 ? x : Math.expm1(x)),
  gelu: (x) => 0.5 * x * (1 + erf(x * Math.SQRT1_2)),
  softplus: functions.softplus,
};

export function activationOf({ activation, formula = DEFAULT_FORMULA }: Record<string, unknown>) {
  if (activation !== "formula") return lookUp(activations, activation, "activation");
  const evaluate = compileFormula(parseFormula(String(formula), ["x"]), ["x"]);
  return (x: number) => evaluate([x]);
}
