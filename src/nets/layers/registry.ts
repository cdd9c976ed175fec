import { z } from "zod";
import { graphLayerKinds } from "../graph/layers/registry";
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

/** The settings of a net allow only its own kinds, but the canvas edits those of graph nets too. */
const everyKind = { ...layerKinds, ...graphLayerKinds };
type EverySchema = (typeof everyKind)[keyof typeof everyKind]["schema"];

export type Layer = z.output<EverySchema>;
export type LayerDraft = z.input<EverySchema>;

export const kindOfLayer = (layer: Pick<Layer, "kind">) =>
  everyKind[layer.kind] as unknown as LayerKind<z.ZodObject, Layer>;
