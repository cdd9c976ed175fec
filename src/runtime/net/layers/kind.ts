import { check, isListOf, isObject } from "../../checks";
import type { StoredLayer } from "../format";

interface PreparedLayer {
  shape: number[];
  /** Fills `output` from one row of each input. */
  apply(inputs: Float64Array[], output: Float64Array): void;
}

/** Checks a stored layer against the shapes of its inputs, and readies it. */
export type PrepareLayer = (layer: StoredLayer, inputs: number[][]) => PreparedLayer;

export const sizeOf = (shape: readonly number[]) => shape.reduce((size, length) => size * length, 1);

export function weightOf(layer: StoredLayer, name: string, shape: number[]): Float32Array {
  const stored = layer.weights[name];
  check(
    isObject(stored) &&
      String(stored.shape) === String(shape) &&
      isListOf(stored.values, Number.isFinite) &&
      stored.values.length === sizeOf(shape),
    `the ${name} of layer "${layer.name}" should be ${shape.join(" × ")} numbers`,
  );
  return Float32Array.from(stored.values);
}
