import { z } from "zod";
import { activation } from "./activation";
import { bins } from "./bins";
import { dense } from "./dense";
import { dropout } from "./dropout";
import { embedding } from "./embedding";
import type { LayerKind } from "./kind";
import { add, concatenate } from "./merge";
import { batchNorm, layerNorm } from "./normalize";
import { flatten, reshape } from "./reshape";
import { conv1d, conv2d, pool1d, pool2d } from "./windows";

/** In the order of the palette. */
export const layerKinds = {
  dense,
  dropout,
  activation,
  batchNorm,
  layerNorm,
  bins,
  embedding,
  add,
  concatenate,
  reshape,
  conv1d,
  conv2d,
  pool1d,
  pool2d,
  flatten,
};

export type LayerKindName = keyof typeof layerKinds;
type AnyLayerSchema = (typeof layerKinds)[LayerKindName]["schema"];

export const layerSchema = z.discriminatedUnion(
  "kind",
  Object.values(layerKinds).map((kind) => kind.schema) as [AnyLayerSchema, ...AnyLayerSchema[]],
);

export type PlainLayer = z.output<AnyLayerSchema>;

export const isPlainLayer = (layer: { kind: string }): layer is PlainLayer =>
  Object.hasOwn(layerKinds, layer.kind);

export const kindOfPlainLayer = (layer: Pick<PlainLayer, "kind">) =>
  layerKinds[layer.kind] as unknown as LayerKind<z.ZodObject, PlainLayer>;
