import type { Formula, FunctionName } from "../../runtime/formula/functions";
import { withGradient } from "../custom-gradient";
import type { Tensor, Tf } from "../layers/kind";
import { derivative } from "./derivative";

type Operation = (tf: Tf, ...args: Tensor[]) => Tensor;

const flag = (tf: Tf, mask: Tensor) => tf.cast(mask, "float32");

const OPERATIONS: Record<FunctionName, Operation> = {
  "+": (tf, a, b) => tf.add(a, b),
  "-": (tf, a, b) => tf.sub(a, b),
  "*": (tf, a, b) => tf.mul(a, b),
  "/": (tf, a, b) => tf.div(a, b),
  "^": (tf, a, b) => tf.pow(a, b),
  "<": (tf, a, b) => flag(tf, tf.less(a, b)),
  "<=": (tf, a, b) => flag(tf, tf.lessEqual(a, b)),
  ">": (tf, a, b) => flag(tf, tf.greater(a, b)),
  ">=": (tf, a, b) => flag(tf, tf.greaterEqual(a, b)),
  "==": (tf, a, b) => flag(tf, tf.equal(a, b)),
  abs: (tf, x) => tf.abs(x),
  sign: (tf, x) => tf.sign(x),
  floor: (tf, x) => tf.floor(x),
  sqrt: (tf, x) => tf.sqrt(x),
  exp: (tf, x) => tf.exp(x),
  log: (tf, x) => tf.log(x),
  sin: (tf, x) => tf.sin(x),
  cos: (tf, x) => tf.cos(x),
  tanh: (tf, x) => tf.tanh(x),
  erf: (tf, x) => tf.erf(x),
  sigmoid: (tf, x) => tf.sigmoid(x),
  softplus: (tf, x) => tf.softplus(x),
  relu: (tf, x) => tf.relu(x),
  min: (tf, a, b) => tf.minimum(a, b),
  max: (tf, a, b) => tf.maximum(a, b),
  if: (tf, test, then, otherwise) => tf.where(tf.notEqual(test, 0), then, otherwise),
};

function evaluate(tf: Tf, formula: Formula, variables: Record<string, Tensor>): Tensor {
  // A derivative names the same part many times over.
  const known = new Map<Formula, Tensor>(Object.entries(variables));
  const visit = (part: Formula): Tensor => {
    if (!known.has(part)) {
      known.set(part, typeof part === "object" ? apply(part.call, part.args) : tf.scalar(part));
    }
    return known.get(part)!;
  };
  function apply(name: FunctionName, args: Formula[]): Tensor {
    // A GPU's pow goes through logarithms: less exact, and not defined at 0.
    if (name === "^" && (args[1] === 1 || args[1] === 2 || args[1] === 3))
      return new Array<Tensor>(args[1]).fill(visit(args[0])).reduce((a, b) => tf.mul(a, b));
    return OPERATIONS[name](tf, ...args.map(visit));
  }
  return visit(formula);
}

/**
 * The formula at each value of `x`, which it calls `name`. The gradient is its symbolic derivative, because automatic
 * differentiation would carry a NaN out of the branch of an `if` that was not taken.
 */
export function applyFormula(
  tf: Tf,
  formula: Formula,
  name: string,
  x: Tensor,
  others: Record<string, Tensor> = {},
) {
  const at = (each: Formula) => evaluate(tf, each, { ...others, [name]: x });
  return withGradient(tf, x, () => ({
    value: tf.add(at(formula), tf.zerosLike(x)),
    keep: [x],
    gradient: (dy, [saved]) =>
      tf.mul(dy, evaluate(tf, derivative(formula, name), { ...others, [name]: saved })),
  }));
}
