import type { Route, Step } from "../../runtime/graph/format";
import { activate, type ActivationSpec } from "../activations";
import type { Pass, Tensor } from "../layers/kind";
import { kindOfPlainLayer, type PlainLayer } from "../layers/registry";
import type { Tensors } from "../optimizers/kind";
import type { RoutineInputs } from "../program";
import { mapValues } from "../records";
import { attendAlong, extremeAlong, softmaxAlong, sumAlong, type LinkTensors } from "../sparse/operations";
import { weightKey } from "../weights";

export const routeKey = ({ over, index, path, loops, weighted, scale }: Route) =>
  [over, index, path, loops, weighted && "weighted", scale].filter((part) => part || part === 0).join(" ");

function linksIn(batch: Tensors, key: string): LinkTensors {
  const grouped = (way: string) => ({
    offsets: batch[`${key}/${way} offsets`],
    sources: batch[`${key}/${way} sources`],
    order: batch[`${key}/${way} order`],
    weights: batch[`${key}/${way} weights`],
  });
  return {
    forward: grouped("forward"),
    backward: grouped("backward"),
    from: batch[`${key}/from`],
    to: batch[`${key}/to`],
  };
}

/** A sparse input is the weights of links from its columns to its rows. So dropout works on it as on any matrix. */
type Value = { tensor: Tensor; sparse?: LinkTensors };

function applyStep(step: Step, inputs: Value[], own: Tensors, batch: Tensors, pass: Pass): Tensor {
  const { tf } = pass;
  const tensors = inputs.map(({ tensor }) => tensor);
  const [x, shares] = tensors;
  const links = () => linksIn(batch, routeKey(step.route!));
  switch (step.kind) {
    case "product":
      return inputs[0].sparse ? sumAlong(tf, inputs[0].sparse, own.kernel, x) : tf.matMul(x, own.kernel);
    case "bias":
      return activate(tf, step as Step & ActivationSpec, tf.add(x, own.bias));
    case "scale":
      return tf.mul(x, own.factors);
    case "total":
      return tf.reshape(tf.sum(tf.reshape(x, [x.shape[0] * step.width, -1]), 1), [-1, step.width]);
    case "combine": {
      const merge = { add: tf.add, mean: tf.add, sub: tf.sub, mul: tf.mul, max: tf.maximum }[step.operation!];
      const merged = tensors.reduce((a, b) => merge(a, b));
      return step.operation === "mean" ? tf.div(merged, tensors.length) : merged;
    }
    case "carry":
      if (shares) return attendAlong(tf, links(), x, shares);
      return step.reduce === "max" || step.reduce === "min"
        ? extremeAlong(tf, links(), x, step.reduce === "max" ? 1 : -1)
        : sumAlong(tf, links(), x);
    case "softmax":
      return softmaxAlong(tf, links(), x);
    default: {
      // Any other step is a plain layer, stored with all of its settings.
      const layer = step as unknown as PlainLayer;
      return kindOfPlainLayer(layer).forward(layer, tensors, own, pass);
    }
  }
}

/** Each step's result, from a batch that `graphFeed` and `routeFeed` made. In training, `tracked` receives the new running statistics. */
export function forwardSteps(
  steps: Step[],
  { tf, state, batch, noise }: RoutineInputs,
  tracked?: Tensors,
): (name: string) => Tensor {
  const values = new Map<string, Value>();
  const valueOf = (name: string): Value =>
    values.get(name) ??
    (batch[name]
      ? { tensor: batch[name] }
      : { tensor: batch[`${name}/weights`], sparse: linksIn(batch, name) });
  for (const step of steps) {
    const inputs = step.inputs.map(valueOf);
    const keys = mapValues(step.weights, (name) => weightKey(step.layer, name));
    const pass: Pass = {
      tf,
      noise,
      training: Boolean(tracked),
      track: (weight, value) => (tracked![keys[weight]] = tf.keep(value)),
      rowShares: batch[`${step.set}/shares`],
    };
    const tensor = applyStep(
      step,
      inputs,
      mapValues(keys, (key) => state[key]),
      batch,
      pass,
    );
    values.set(step.name, { tensor, sparse: step.kind === "dropout" ? inputs[0].sparse : undefined });
  }
  return (name) => valueOf(name).tensor;
}
