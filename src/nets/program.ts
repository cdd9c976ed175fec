import { asPlainLayer } from "./all-layers";
import type { Pass, Shape, Tensor, Tf } from "./layers/kind";
import { kindOfPlainLayer } from "./layers/registry";
import type { Layout } from "./layout";
import { meanLoss } from "./losses";
import { averaged, liveKey } from "./optimizers/average";
import { descend } from "./optimizers/descend";
import { slotKey, type Tensors } from "./optimizers/kind";
import { optimizers } from "./optimizers/registry";
import { firstKernels, sparsityGradient } from "./optimizers/sparsity";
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
  /** The shapes of one member's state. */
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
    const plain = asPlainLayer(layer);
    values.set(
      layer.name,
      kindOfPlainLayer(plain).forward(plain, inputs, own, { tf, training: Boolean(tracked), noise, track }),
    );
  }
  return values;
}

export function programOf({
  layout,
  link,
  settings,
  graph,
}: Pick<NetTask, "layout" | "link" | "settings" | "graph">): Program {
  const run =
    graph?.forward ?? ((inputs: RoutineInputs, tracked?: Tensors) => forward(layout, inputs, tracked));
  const specs = weightSpecs(layout);
  const learnt = Object.entries(specs).filter(([, { tracked }]) => !tracked);
  const thinned = settings.sparsity > 0 ? firstKernels(layout) : undefined;
  const lossOf = (inputs: RoutineInputs, tracked?: Tensors) =>
    meanLoss(inputs.tf, settings, link, inputs.batch, run(inputs, tracked).get(OUTPUT)!);

  const descent: Routine = (inputs) => {
    const { tf, state } = inputs;
    const tracked: Tensors = {};
    const { value, grads } = tf.valueAndGrads(() => lossOf(inputs, tracked))(
      learnt.map(([key]) => state[key]),
    );
    const gradients = learnt.map(([key], at) =>
      thinned?.has(key)
        ? tf.add(grads[at], sparsityGradient(tf, state[key], value, settings.sparsity))
        : grads[at],
    );
    const next = {
      ...descend(tf, settings, learnt, gradients, inputs),
      ...mapValues(tracked, (each) => tf.clone(each)),
    };
    tf.dispose(tracked);
    return { result: value, state: next };
  };

  const averagedDescent: Routine = (inputs) => {
    const { tf, state, scalars } = inputs;
    const live = Object.fromEntries(learnt.map(([key]) => [key, state[liveKey(key)]]));
    const { result, state: next = {} } = descent({ ...inputs, state: { ...state, ...live } });
    for (const [key] of learnt) {
      next[liveKey(key)] = next[key];
      next[key] = averaged(tf, state[key], next[key], scalars.share);
    }
    return { result, state: next };
  };

  const slots = learnt.flatMap(([key, { shape }]) => [
    ...optimizers[settings.optimizer].slots.map((slot) => [slotKey(key, slot), shape]),
    ...(settings.averageWeights ? [[liveKey(key), shape]] : []),
  ]);
  return {
    stateShapes: { ...mapValues(specs, ({ shape }) => shape), ...Object.fromEntries(slots) },
    step: settings.averageWeights ? averagedDescent : descent,
    loss: (inputs) => ({ result: lossOf(inputs) }),
    outputs: (inputs) => ({ result: run(inputs).get(OUTPUT)! }),
    activations(inputs) {
      const { tf, batch } = inputs;
      const values = run(inputs);
      const flat = (name: string) => tf.reshape(values.get(name)!, [-1]);
      if (!graph) return { result: tf.concat([...values.keys()].map(flat)) };
      // A layer over a graph has rows of its own. As many are taken as the batch has.
      const parts = usedLayers(layout).map(({ layer, shape }) => {
        const all = flat(layer.name);
        return tf.gather(
          all,
          tf.tensor1d(Int32Array.from({ length: batch.y.shape[0] * shape![0] }, (_, at) => at % all.size)),
        );
      });
      return { result: tf.concat(parts) };
    },
  };
}
