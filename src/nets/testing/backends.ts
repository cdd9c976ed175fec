import { openExecutor } from "../backends/open";
import { sizeOf } from "../layout";
import { mapValues } from "../records";
import { WasmExecutor } from "../compiled/executor";
import { hasRelaxedSimd } from "../compiled/kernels";
import { Machine } from "../compiled/machine";

const inBrowser = typeof document !== "undefined";

export const platform = inBrowser
  ? (await import("../backends/browser")).browserPlatform
  : { gpu: async () => "none" };

await platform.locateWasm?.();

/** Node has the plain SIMD kernels and the CPU. Chromium adds relaxed SIMD and WebGPU. */
export const TUNED = inBrowser && hasRelaxedSimd() ? "wasm" : "wasm-plain";
export const BACKENDS = inBrowser ? [TUNED, "webgpu"] : [TUNED, "cpu"];

export async function executorOn(backend, setup) {
  if (backend !== "wasm-plain") return openExecutor({ name: backend, reason: "" }, setup, platform);
  (await openExecutor({ name: "wasm", reason: "" }, setup, platform)).dispose();
  return new WasmExecutor(setup, new Machine({ relaxed: false }));
}

/** Runs tensor code on named inputs, each `{ shape, values }`. It runs twice, since a replay must not depend on the last. */
export async function evaluate(backend, code, inputs) {
  const executor = await executorOn(backend, {
    data: {},
    stateShapes: mapValues(inputs, ({ shape }) => shape),
  });
  try {
    executor.write(mapValues(inputs, ({ values }) => Float32Array.from(values)));
    const routine = ({ tf, state, noise }) => ({
      result: tf.concat(
        [code(tf, state, noise)].flat().map((each) => tf.reshape(tf.cast(each, "float32"), [-1])),
      ),
    });
    const rows = new Int32Array(1);
    executor.run(routine, rows, 0, 1);
    await executor.results();
    executor.run(routine, rows, 0, 1);
    return await executor.results();
  } finally {
    executor.dispose();
  }
}

export const randomInput = (random, shape, draw = () => random.normal()) => ({
  shape,
  values: Float32Array.from({ length: sizeOf(shape) }, draw),
});

/** The largest difference, relative to the expected value where that exceeds `floor`. */
export function largestError(actual, expected, floor = 1) {
  if (actual.length !== expected.length) return Infinity;
  return Array.from(expected).reduce((largest, value, at) => {
    const error = Object.is(value, actual[at])
      ? 0
      : Math.abs(actual[at] - value) / Math.max(floor, Math.abs(value));
    return Math.max(largest, Number.isNaN(error) ? Infinity : error);
  }, 0);
}
