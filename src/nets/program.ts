import type { Pass, Shape, Tensor, Tf } from "./layers/kind";
import { kindOfLayer } from "./layers/registry";
import type { Layout } from "./layout";
import { crossEntropy, squaredError } from "./losses";
import type { Tensors } from "./optimizers/kind";
import { optimizers } from "./optimizers/registry";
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
}

export function forward(layout: Layout, x: Tensor, state: Tensors, pass: Pass): Map<string, Tensor> {
  const values = new Map([[INPUT, x]]);
  for (const { layer, weights } of usedLayers(layout)) {
    const own = Object.keys(weights).map((name) => [name, state[weightKey(layer.name, name)]]);
    const inputs = layer.inputs.map((name) => values.get(name)!);
    values.set(layer.name, kindOfLayer(layer).forward(layer, inputs, Object.fromEntries(own), pass));
  }
  return values;
}

const zip = <Item>(keys: string[], items: Item[]) =>
  Object.fromEntries(keys.map((key, at) => [key, items[at]]));

export function programOf({
  layout,
  link,
  settings,
}: Pick<NetTask, "layout" | "link" | "settings">): Program {
  const optimizer = optimizers[settings.optimizer];
  const lossOf = link === "softmax" ? crossEntropy : squaredError;
  const specs = weightSpecs(layout);
  const keys = Object.keys(specs);
  const slotKeys = (key: string) => optimizer.slots.map((slot) => `${key}/${slot}`);
  const outputsOf = ({ tf, state, batch, noise }: RoutineInputs, training: boolean) =>
    forward(layout, batch.x, state, { tf, training, noise }).get(OUTPUT)!;

  const step: Routine = (inputs) => {
    const { tf, state, batch, scalars } = inputs;
    const { value, grads } = tf.valueAndGrads(() => lossOf(tf, batch.y, outputsOf(inputs, true)))(
      keys.map((key) => state[key]),
    );
    const next: Tensors = {};
    keys.forEach((key, index) => {
      const remembered = slotKeys(key).map((slotKey) => state[slotKey]);
      const { change, slots } = optimizer.update(
        tf,
        grads[index],
        zip(optimizer.slots, remembered),
        scalars,
        settings,
      );
      next[key] = tf.sub(state[key], change);
      for (const slot of optimizer.slots) next[`${key}/${slot}`] = slots[slot];
    });
    return { result: value, state: next };
  };

  return {
    stateShapes: Object.fromEntries(
      keys.flatMap((key) => [key, ...slotKeys(key)].map((each) => [each, specs[key].shape])),
    ),
    step,
    loss: (inputs) => ({ result: lossOf(inputs.tf, inputs.batch.y, outputsOf(inputs, false)) }),
    outputs: (inputs) => ({ result: outputsOf(inputs, false) }),
  };
}
