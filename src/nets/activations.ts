import { parseFormula } from "../runtime/formula/parse";
import { DEFAULT_FORMULA, LEAKY_SLOPE } from "../runtime/net/activations";
import { formulaField } from "./formula/field";
import { applyFormula } from "./formula/tensors";
import type { Tensor, Tf } from "./layers/kind";
import { choiceOf } from "./schemas";

interface Activation {
  label: string;
  /** In `x`, for plotting. */
  formula: string;
  /** Left out: by the formula. */
  apply?(tf: Tf, x: Tensor): Tensor;
}

export const activations = {
  relu: { label: "ReLU", formula: "relu(x)", apply: (tf, x) => tf.relu(x) },
  tanh: { label: "tanh", formula: "tanh(x)", apply: (tf, x) => tf.tanh(x) },
  sigmoid: { label: "Sigmoid", formula: "sigmoid(x)", apply: (tf, x) => tf.sigmoid(x) },
  leakyRelu: {
    label: "Leaky ReLU",
    formula: `max(x, ${LEAKY_SLOPE} * x)`,
    apply: (tf, x) => tf.leakyRelu(x, LEAKY_SLOPE),
  },
  elu: { label: "ELU", formula: "if(x > 0, x, exp(x) - 1)", apply: (tf, x) => tf.elu(x) },
  gelu: { label: "GELU", formula: "0.5 * x * (1 + erf(x / sqrt(2)))" },
  softplus: { label: "Softplus", formula: "softplus(x)", apply: (tf, x) => tf.softplus(x) },
  linear: { label: "Linear", formula: "x", apply: (_tf, x) => x },
  formula: { label: "Formula", formula: DEFAULT_FORMULA },
} satisfies Record<string, Activation>;

export type ActivationName = keyof typeof activations;

export interface ActivationSpec {
  activation: ActivationName;
  formula?: string;
}

const textOf = ({ activation, formula }: ActivationSpec) =>
  (activation === "formula" && formula) || activations[activation].formula;

export const activationFormula = (spec: ActivationSpec) => parseFormula(textOf(spec), ["x"]);

export const activationLabel = (spec: ActivationSpec) =>
  spec.activation === "formula" ? textOf(spec) : activations[spec.activation].label;

export function activate(tf: Tf, spec: ActivationSpec, x: Tensor): Tensor {
  const { apply }: Activation = activations[spec.activation];
  return apply ? apply(tf, x) : applyFormula(tf, activationFormula(spec), "x", x);
}

export function activationFields(initial: ActivationName) {
  return {
    activation: choiceOf(activations, initial, {
      title: "Activation",
      description: "The bend that lets a net learn more than straight lines.",
    }),
    formula: formulaField(["x"]).meta({
      title: "Formula in x",
      description: "Your own activation, in x. Its derivative is worked out for you.",
      placeholder: DEFAULT_FORMULA,
      showIf: { activation: ["formula"] },
    }),
  };
}
