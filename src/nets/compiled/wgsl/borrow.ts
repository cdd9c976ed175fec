import * as tf from "@tensorflow/tfjs";
import { sizeOf } from "../../layout";
import { kernelInputs } from "../lower/borrow";
import type { Operations } from "../operations";
import type { Gpu } from "./device";
import type { Pages } from "./pages";
import type { Command } from "./shader";

// Otherwise TensorFlow.js would fetch small tensors from the device to work on them.
tf.env().set("WEBGPU_CPU_FORWARD", false);

/** Runs a kernel of TensorFlow.js's WebGPU backend. It takes whole buffers, so the values are copied there and back on the device. */
export function borrowed(
  { kernel, attrs, inputs }: Operations["borrowed"],
  gpu: Gpu,
  pages: Pages,
  to: number,
  from: number[],
): Command {
  const types = Object.values(inputs);
  const buffers = types.map(({ shape }) => gpu.createBuffer(sizeOf(shape) * 4));

  function compute() {
    const given = types.map(({ shape, dtype }, at) =>
      sizeOf(shape) === 0
        ? tf.zeros(shape, dtype)
        : tf.cast(tf.tensor({ buffer: buffers[at], zeroCopy: true }, shape, "float32"), dtype),
    );
    const outputs = [tf.engine().runKernel(kernel, kernelInputs(Object.keys(inputs), given), attrs)].flat();
    // Multiplying moves to the GPU any result that a kernel computed on the CPU.
    return tf.mul(tf.concat(outputs.map((output) => tf.reshape(tf.cast(output, "float32"), [-1]))), 1);
  }

  return () => {
    buffers.forEach((buffer, at) => gpu.copy(pages.locate(from[at]), { buffer, offset: 0 }, buffer.size));
    gpu.submit();
    // Takes effect at once, since the backend has started.
    void tf.setBackend("webgpu");
    tf.tidy(() => {
      const joined = compute();
      gpu.copy({ buffer: joined.dataToGPU().buffer!, offset: 0 }, pages.locate(to), joined.size * 4);
      gpu.submit();
    });
  };
}
