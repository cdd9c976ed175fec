import type { StoredLayer } from "../runtime/net/format";
import type { WeightSpec } from "./layers/kind";
import type { Layout } from "./layout";
import { joinMembers, membersOf } from "./members";
import { mapValues } from "./records";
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

/** The layers as a model file has them, but with no values in their weights. */
export function blankLayers(layout: Layout, members = 1): StoredLayer[] {
  return usedLayers(layout).map(({ layer, shape, weights }) => ({
    ...layer,
    shape: shape!,
    weights: joinMembers(
      membersOf({ members }).map(() => mapValues(weights, (spec) => ({ shape: spec.shape, values: [] }))),
    ),
  }));
}

/** What a predictor has of its net, before training. */
export const blankNet = (layout: Layout, { members }: { members: number }) => ({
  layers: blankLayers(layout, members),
  ...(members > 1 && { members }),
});

const ROUNDED_DIGITS = 5;

/** Rounds each learnt tensor to the decimal place that leaves its largest weight 2,000 to 20,000 steps. */
export function roundWeights(layout: Layout, settings: { members: number }, state: State): State {
  const specs = joinMembers(membersOf(settings).map(() => weightSpecs(layout)));
  return mapValues(state, (values, key) => {
    const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    if (specs[key].tracked || largest === 0) return values;
    const step = 10 ** Math.floor(Math.log10(largest / 2000));
    return values.map((value) => Math.round(value / step) * step);
  });
}

/** Nine digits are enough to give back the same float32, and a rounded tensor needs fewer. */
function shortened(values: ArrayLike<number>): number[] {
  const all = Array.from(values);
  const isRounded = all.every((value) => Math.fround(Number(value.toPrecision(ROUNDED_DIGITS))) === value);
  return all.map((value) => Number(value.toPrecision(isRounded ? ROUNDED_DIGITS : 9)));
}

export function withWeights(layers: StoredLayer[], state: State): StoredLayer[] {
  return layers.map((layer) => ({
    ...layer,
    weights: mapValues(layer.weights, ({ shape }, name) => ({
      shape,
      values: shortened(state[weightKey(layer.name, name)] ?? []),
    })),
  }));
}

export const storedWeights = (layers: StoredLayer[]) =>
  layers.flatMap((layer) =>
    Object.entries(layer.weights).map(([name, tensor]) => ({ key: weightKey(layer.name, name), ...tensor })),
  );
