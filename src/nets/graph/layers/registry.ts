import type { z } from "zod";
import { gat } from "./attention";
import { gcn, gin, graphConv, heteroSage, sage } from "./convolutions";
import type { GraphLayerKind } from "./kind";
import { message, propagate } from "./messages";
import { broadcast, pool } from "./pooling";
import { summary } from "./summary";

/** In the order of the palette. */
export const graphLayerKinds = {
  gcn,
  graphConv,
  sage,
  gat,
  gin,
  heteroSage,
  message,
  summary,
  propagate,
  pool,
  broadcast,
};

export type GraphLayer = z.output<(typeof graphLayerKinds)[keyof typeof graphLayerKinds]["schema"]>;

export const kindOfGraphLayer = (layer: Pick<GraphLayer, "kind">) =>
  graphLayerKinds[layer.kind] as unknown as GraphLayerKind<z.ZodObject, GraphLayer>;

/** The plain layers that a graph net may have. Each node type gets weights of its own. */
export const ROW_KINDS = [
  "dense",
  "dropout",
  "activation",
  "batchNorm",
  "layerNorm",
  "add",
  "concatenate",
] as const;
