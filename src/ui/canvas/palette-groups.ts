import type { Layer } from "../../nets/all-layers";
import { graphLayerKinds, ROW_KINDS } from "../../nets/graph/layers/registry";
import { layerKinds } from "../../nets/layers/registry";

type Kind = Layer["kind"];

export interface Offer {
  common: Kind[];
  /** Behind "More layers", by title. */
  more: [string, Kind[]][];
}

/** A kind that is listed nowhere still gets a place. */
function offerOf(all: string[], common: Kind[], named: Record<string, Kind[]>): Offer {
  const placed = [...common, ...Object.values(named).flat()];
  const others = (all as Kind[]).filter((kind) => !placed.includes(kind));
  return {
    common,
    more: Object.entries({ ...named, Other: others }).filter(([, kinds]) => kinds.length > 0),
  };
}

const SHARED: Record<string, Kind[]> = {
  Branches: ["add", "concatenate"],
  Normalising: ["batchNorm", "layerNorm"],
};

export const TABLE_OFFER = offerOf(Object.keys(layerKinds), ["dense", "dropout", "activation"], {
  ...SHARED,
  "Numbers and categories": ["bins", "embedding"],
  "Signals and images": ["reshape", "conv1d", "pool1d", "conv2d", "pool2d", "flatten"],
});

export const GRAPH_OFFER = offerOf(
  [...Object.keys(graphLayerKinds), ...ROW_KINDS],
  ["gcn", "sage", "gat", "dropout"],
  {
    "Along edges": ["summary", "graphConv", "gin", "heteroSage", "message", "propagate"],
    "Whole graphs": ["pool", "broadcast"],
    "Node by node": ["dense", "activation"],
    ...SHARED,
  },
);
