import { mix32 } from "../numeric/random";

export const streamOffset = (stream: number) => Math.imul(stream + 1, 0x9e3779b9) >>> 0;

/** Tells apart the noise that one step asks for more than once. */
export const streamKey = (stepKey: number, stream: number) => mix32(stepKey + streamOffset(stream));

/**
 * Uniform on [0, 1), as a hash of the key and the position. Every backend can compute that on its own, and a
 * resumed run draws what an unbroken one would.
 */
export function fillNoise(values: Float32Array, key: number): Float32Array {
  for (let at = 0; at < values.length; at++) values[at] = (mix32(mix32(at) ^ key) >>> 8) / 2 ** 24;
  return values;
}
