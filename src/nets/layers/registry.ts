import { z } from "zod";
import { activation } from "./activation";
import { dense } from "./dense";
import { dropout } from "./dropout";
import type { LayerKind } from "./kind";

/** In the order of the palette. */
export const layerKinds = { dense, dropout, activation };

export type LayerKindName = keyof typeof layerKinds;
type AnyLayerSchema = (typeof layerKinds)[LayerKindName]["schema"];

export const layerSchema = z.discriminatedUnion(
  "kind",
  Object.values(layerKinds).map((kind) => kind.schema) as [AnyLayerSchema, ...AnyLayerSchema[]],
);
export type Layer = z.output<typeof layerSchema>;

export const kindOfLayer = (layer: Pick<Layer, "kind">) =>
  layerKinds[layer.kind] as unknown as LayerKind<z.ZodObject, Layer>;
