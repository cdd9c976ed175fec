import * as tf from "@tensorflow/tfjs";
import { mapValues } from "../records";
import {
  SPARSE_KERNELS,
  type PropagateInputs,
  type DotsInputs,
  type Gate,
  type SparseKernel,
  type WinnersInputs,
} from "./kernels";

type Matrix = { values: Float32Array; shape: number[] };

const zeros = (rows: number, width: number): Matrix => ({
  values: new Float32Array(rows * width),
  shape: [rows, width],
});

function eachLink(
  { offsets, sources, order }: WinnersInputs<Matrix>,
  visit: (target: number, source: number, link: number) => void,
) {
  for (let target = 0; target + 1 < offsets.values.length; target++) {
    for (let at = offsets.values[target]; at < offsets.values[target + 1]; at++)
      visit(target, sources.values[at], order.values[at]);
  }
}

const kernels = {
  SparsePropagate(inputs: PropagateInputs<Matrix>, { gate }: { gate?: Gate }) {
    const { x, weights, winners } = inputs;
    const [width, heads] = [x.shape[1], weights?.shape[1] ?? 1];
    const out = zeros(inputs.offsets.values.length - 1, width);
    eachLink(inputs, (target, source, link) => {
      for (let c = 0; c < width; c++) {
        if (winners && winners.values[(gate === "target" ? target : source) * width + c] !== link) continue;
        out.values[target * width + c] +=
          x.values[source * width + c] *
          (weights?.values[link * heads + Math.floor((c * heads) / width)] ?? 1);
      }
    });
    return out;
  },

  SparseWinners(inputs: WinnersInputs<Matrix>, { sign }: { sign: number }) {
    const width = inputs.x.shape[1];
    const out = zeros(inputs.offsets.values.length - 1, width);
    const best = out.values.fill(-1).slice();
    eachLink(inputs, (target, source, link) => {
      for (let c = 0, at = target * width; c < width; c++, at++) {
        const value = sign * inputs.x.values[source * width + c];
        if (out.values[at] < 0 || value > best[at]) [best[at], out.values[at]] = [value, link];
      }
    });
    return out;
  },

  SparseDots({ from, to, a, b }: DotsInputs<Matrix>, { heads }: { heads: number }) {
    const width = a.shape[1];
    const out = zeros(from.values.length, heads);
    from.values.forEach((source, link) => {
      for (let c = 0; source >= 0 && c < width; c++)
        out.values[link * heads + Math.floor((c * heads) / width)] +=
          a.values[source * width + c] * b.values[to.values[link] * width + c];
    });
    return out;
  },
} satisfies Record<SparseKernel, unknown>;

for (const kernelName of SPARSE_KERNELS) {
  tf.registerKernel({
    kernelName,
    backendName: "cpu",
    kernelFunc({ inputs, attrs, backend }) {
      const cpu = backend as tf.KernelBackend;
      const given = mapValues(inputs as Record<string, tf.TensorInfo>, ({ dataId, shape }) => ({
        values: cpu.readSync(dataId),
        shape,
      }));
      const { values, shape } = kernels[kernelName](given as never, attrs as never);
      return { dataId: cpu.write(values, shape, "float32"), shape, dtype: "float32" };
    },
  });
}
