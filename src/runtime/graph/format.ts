import type { Feature } from "../format";
import type { LinkName } from "../links";
import type { StoredLayer } from "../net/format";
import type { TimeColumn } from "./graph";

export type Level = "node" | "graph" | "link";

/** How the attributes of nodes, edges or graphs become inputs: `features` first, then one input for each sparse key. */
export interface Encoding {
  features: Feature[];
  sparse: { name: string; keys: string[] }[];
}

export interface NodeEncoding extends Encoding {
  type: string;
  /** Divide each node's inputs by the sum of their sizes. */
  shares?: boolean;
  /** In place of features: a 0/1 input for each of these ids. */
  ids?: string[];
  /** In place of features: the mean of those of its neighbours of this type. With neither, a single 1. */
  meanOf?: number;
  /** Set where these nodes are the edges of a relation. */
  relation?: string;
  /** Adds an input `scale / (scale + age)` for each of `scales`. Only nodes earlier than the predicted one are seen. */
  time?: TimeColumn & { scales: number[] };
  /** The first so many inputs hold the target. They are 0 for the node that is being predicted. */
  hidden?: number;
}

interface RelationEncoding extends Encoding {
  relation: string;
  /** What its list of edges is called, where several relations have this name. */
  listedAs?: string;
  /** Places among the node types. */
  source: number;
  target: number;
  /** The relation, perhaps itself, that had each of these edges the other way round. */
  mirrors?: number;
  /** Adds an input to the nodes that it leads to: `(log(1 + edges) - center) / scale`. */
  count?: { center: number; scale: number };
  /** Set where it leads from an edge that has become a node to this one of its ends. */
  end?: "source" | "target";
}

/** How far a row's own neighbourhood goes: so many hops, over a node's `most` latest edges in each relation. */
export interface Reach {
  hops: number;
  most: number;
}

export interface GraphEncoding {
  nodes: NodeEncoding[];
  relations: RelationEncoding[];
  graphs: Encoding;
}

/** A sparse matrix that follows from a graph. */
export interface Route {
  /** The edges of a relation; from the nodes of a type to their graphs; or from nodes to the rows of the result. */
  over: "relation" | "membership" | "result";
  index: number;
  /** `across` a link or `back`; from its `source` or `target` onto it; or from it to its target, to `collect`. */
  path: "across" | "back" | "source" | "target" | "collect";
  loops?: "add" | "drop";
  /** Whether the edges' weights count. */
  weighted?: boolean;
  scale?: "mean" | "symmetric";
}

/** One operation on matrices with a row for each node, edge or graph. Each layer of a graph net is a few of these. */
export interface Step {
  /** `product`, `bias`, `scale`, `total`, `combine`, `carry`, `softmax`, or a plain layer's kind. */
  kind: string;
  name: string;
  /** Earlier steps, or the inputs `n0`, `n1`… of node types, `e0`… of relations, and `g` of graphs. */
  inputs: string[];
  /** What its rows are, named as the inputs are. */
  set: string;
  width: number;
  /** The layer that it is part of, and the names there of its own weights. */
  layer: string;
  weights: Record<string, string>;
  route?: Route;
  reduce?: "sum" | "max" | "min";
  operation?: "add" | "mean" | "max" | "mul" | "sub";
  [setting: string]: unknown;
}

export interface GnnPredictor extends GraphEncoding {
  kind: "gnn";
  level: Level;
  /** The node types that it predicts for; for links, those of the two ends. */
  subjects: number[];
  /** For links: the relation whose links it predicts. */
  relation?: string;
  /** Set where each node is predicted from a neighbourhood of its own. */
  reach?: Reach;
  /** As on the canvas, with what they learnt. */
  layers: StoredLayer[];
  /** The last gives the scores. */
  steps: Step[];
  /** For each layer, the steps that are its outputs. */
  ends: Record<string, string[]>;
  /** As in a net on rows. */
  members?: number;
  link: LinkName;
}
