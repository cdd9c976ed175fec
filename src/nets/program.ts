import type { Pass, Shape, Tensor, Tf } from "./layers/kind";
import { kindOfLayer } from "./layers/registry";
import type { Layout } from "./layout";
import { meanLoss } from "./losses";
import { descend, slotKey } from "./optimizers/descend";
import type { Tensors } from "./optimizers/kind";
import { optimizers } from "./optimizers/registry";
import { mapValues } from "./records";
import type { NetTask } from "./task";
import { usedLayers, weightKey, weightSpecs } from "./weights";
import { INPUT, OUTPUT } from "./wiring";

export interface RoutineInputs {
  tf: Tf;
  state: Tensors;
  /** The batch's rows of each of the task's matrices. */
  batch: Tensors;
  scalars: Tensors;
  noise: Pass["noise"];
}

/** Pure tensor code, which never looks at a value. So a backend may run it each time, or record it once. */
export type Routine = (inputs: RoutineInputs) => { result: Tensor; state?: Tensors };

export interface Program {
  stateShapes: Record<string, Shape>;
  /** Gives the batch's loss, and updates the state. */
  step: Routine;
  loss: Routine;
  outputs: Routine;
  /** The outputs of every layer, one after the other. */
  activations: Routine;
}

/** Each layer's output. In training, `tracked` receives the new running statistics, which the caller disposes of. */
export function forward(layout: Layout, { tf, state, batch, noise }: RoutineInputs, tracked?: Tensors) {
  const values = new Map([[INPUT, batch.x]]);
  for (const { layer, weights } of usedLayers(layout)) {
    const own = mapValues(weights, (_spec, name) => state[weightKey(layer.name, name)]);
    const inputs = layer.inputs.map((name) => values.get(name)!);
    const track: Pass["track"] = (name, value) => (tracked![weightKey(layer.name, name)] = tf.keep(value));
    values.set(layer.name, kindOfLayer(layer).forward(layer, inputs, own, { tf, training: Boolean(tracked), noise, track }));
  }
  return values;
}

export function programOf({ layout, link, settings }: Pick<NetTask, "layout" | "link" | "settings">): Program {
  const specs = weightSpecs(layout);
  const learnt = Object.entries(specs).filter(([, { tracked }]) => !tracked);
  const lossOf = (inputs: RoutineInputs, tracked?: Tensors) =>
    meanLoss(inputs.tf, settings, link, inputs.batch, forward(layout, inputs, tracked).get(OUTPUT)!);

  const step: Routine = (inputs) => {
    const { tf, state } = inputs;
    const tracked: Tensors = {};
    const { value, grads } = tf.valueAndGrads(() => lossOf(inputs, tracked))(learnt.map(([key]) => state[key]));
    const next = { ...descend(tf, settings, learnt, grads, inputs), ...mapValues(tracked, (each) => tf.clone(each)) };
    tf.dispose(tracked);
    return { result: value, state: next };
  };

  const slots = learnt.flatMap(([key, { shape }]) =>
    optimizers[settings.optimizer].slots.map((slot) => [slotKey(key, slot), shape]),
  );
  return {
    stateShapes: { ...mapValues(specs, ({ shape }) => shape), ...Object.fromEntries(slots) },
    step,
    loss: (inputs) => ({ result: lossOf(inputs) }),
    outputs: (inputs) => ({ result: forward(layout, inputs).get(OUTPUT)! }),
    activations: (inputs) => ({
      result: inputs.tf.concat([...forward(layout, inputs).values()].map((each) => inputs.tf.reshape(each, [-1]))),
    }),
  };
}
