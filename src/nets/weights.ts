import { Random } from "../numeric/random";
import type { StoredLayer } from "../runtime/net/format";
import type { WeightSpec } from "./layers/kind";
import { sizeOf, type Layout } from "./layout";
import type { State } from "./task";

export const weightKey = (layer: string, weight: string) => `${layer}/${weight}`;

export const usedLayers = (layout: Layout) => layout.layers.filter(({ used }) => used);

export function weightSpecs(layout: Layout): Record<string, WeightSpec> {
  return Object.fromEntries(
    usedLayers(layout).flatMap(({ layer, weights }) =>
      Object.entries(weights).map(([name, spec]) => [weightKey(layer.name, name), spec]),
    ),
  );
}

/** Uniform on ±√(6 / (fanIn + fanOut)) (Glorot and Bengio, 2010). */
export function initialWeights(layout: Layout, seed: number): State {
  const entries = Object.entries(weightSpecs(layout)).map(([key, { shape, initial }], index) => {
    const values = new Float32Array(sizeOf(shape));
    if (typeof initial === "number") return [key, values.fill(initial)];
    const random = new Random(seed, "weights", index);
    const bound = Math.sqrt(6 / (initial.fanIn + initial.fanOut));
    return [key, values.map(() => (2 * random.uniform() - 1) * bound)];
  });
  return Object.fromEntries(entries);
}

/** Nine digits are enough to give back the same float32. */
const shortened = (value: number) => Number(value.toPrecision(9));

export function storeLayers(layout: Layout, state: State): StoredLayer[] {
  return usedLayers(layout).map(({ layer, shape, weights }) => ({
    ...layer,
    shape: shape!,
    weights: Object.fromEntries(
      Object.entries(weights).map(([name, spec]) => [
        name,
        { shape: spec.shape, values: Array.from(state[weightKey(layer.name, name)], shortened) },
      ]),
    ),
  }));
}
