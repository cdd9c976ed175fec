import type { z } from "zod";
import { InputError } from "../runtime/errors";
import { graphLayerKinds } from "./graph/layers/registry";
import type { LayerCard } from "./layers/kind";
import { isPlainLayer, layerKinds, type PlainLayer } from "./layers/registry";

/** Wiring and the canvas treat plain layers and graph layers alike, so the two registries meet here. */
const everyKind = { ...layerKinds, ...graphLayerKinds };
type EverySchema = (typeof everyKind)[keyof typeof everyKind]["schema"];

export type Layer = z.output<EverySchema>;
export type LayerDraft = z.input<EverySchema>;

/** What plain layers and graph layers both declare. Each registry has the work of its own. */
export const kindOfLayer = (layer: Pick<Layer, "kind">): LayerCard<z.ZodObject, Layer> =>
  everyKind[layer.kind];

export function asPlainLayer(layer: Layer): PlainLayer {
  if (isPlainLayer(layer)) return layer;
  throw new InputError(`${kindOfLayer(layer).label} works only on graphs. Remove it.`);
}
