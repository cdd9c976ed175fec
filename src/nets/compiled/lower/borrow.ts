import * as tf from "@tensorflow/tfjs";
import { sizeOf } from "../../layout";
import { mapValues } from "../../records";
import { readThrough } from "./arrange";
import { stridesOf } from "./grid";
import { floats, type Recording, type Traced } from "./kind";

const ARRAYS = { float32: Float32Array, int32: Int32Array, bool: Uint8Array };

/** Kernels with any number of inputs take them as a list. */
export function kernelInputs<Input>(names: string[], given: Input[]) {
  const named = names[0] === "0" ? given : Object.fromEntries(names.map((key, at) => [key, given[at]]));
  return named as Record<string, Input>;
}

/** Runs a kernel of TensorFlow.js's own: the WASM backend's if that has started and has one, else the CPU's. */
function runStock(
  name: string,
  inputs: Record<string, Traced>,
  values: Float32Array[],
  attrs: tf.NamedAttrMap,
) {
  const config = (tf.engine().registry.wasm && tf.getKernel(name, "wasm")) ?? tf.getKernel(name, "cpu");
  const backend = tf.findBackend(config.backendName);
  const given = Object.values(inputs).map(({ shape, dtype }, at): tf.TensorInfo => {
    const typed = new ARRAYS[dtype as keyof typeof ARRAYS](values[at]);
    return { dataId: backend.write(typed, shape, dtype), shape, dtype };
  });
  const returned = config.kernelFunc({ inputs: kernelInputs(Object.keys(inputs), given), attrs, backend });
  const made = [returned].flat();
  const outputs = made.map(({ dataId, shape, dtype }) => ({
    shape,
    dtype,
    values: backend.readSync(dataId) as Float32Array,
  }));
  for (const { dataId } of [...given, ...made]) backend.disposeData(dataId);
  return { outputs, several: Array.isArray(returned) };
}

/** Records an operation that has no fast kernel. Each replay copies its inputs out and its results back. */
export function borrow(
  recording: Recording,
  name: string,
  inputs: Record<string, Traced>,
  attrs: tf.NamedAttrMap,
) {
  const nodes = Object.values(inputs).map(({ node }) => node);
  const samples = nodes.map((node) => (node.kind === "constant" ? node.values : new Float32Array(node.size)));
  const { outputs, several } = runStock(name, inputs, samples, attrs);
  const offsets = outputs.map((_, at) =>
    outputs.slice(0, at).reduce((sum, { shape }) => sum + sizeOf(shape), 0),
  );
  const size = offsets.at(-1)! + sizeOf(outputs.at(-1)!.shape);

  const types = mapValues(inputs, ({ shape, dtype }) => ({ shape, dtype }));
  const operation = { name: "borrowed", kernel: name, attrs, inputs: types } as const;
  const joined = recording.graph.call(operation, size, nodes, ({ heap }, to, ...from) => () => {
    const values = nodes.map((node, at) => heap.view(from[at], node.size));
    runStock(name, inputs, values, attrs).outputs.forEach((output, at) =>
      heap.floats.set(output.values, to / 4 + offsets[at]),
    );
  });
  const results = outputs.map(({ shape, dtype }, at): Traced => {
    return {
      ...readThrough(recording, floats(joined, [size]), shape, {
        offset: offsets[at],
        strides: stridesOf(shape),
      }),
      dtype,
    };
  });
  return several ? results : results[0];
}
