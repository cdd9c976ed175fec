import { z } from "zod";
import type { Graph } from "../../runtime/graph/graph";
import {
  attribute,
  choice,
  entry,
  flag,
  list,
  other,
  relation,
  schemasOf,
  share,
  text,
  type,
  whole,
} from "../parts/fields";

export { inputsOf as graphStepInputs, renamed as renamedGraphStep } from "../parts/fields";

const when = (...by: string[]) => ({ showIf: { by } });
const labels = (...by: string[]) => ({
  attribute: attribute("Attribute", when(...by)),
  values: list("Labels", when(...by)),
});
const seed = whole("Seed", 1, 0, 2 ** 32);
const weight = z.number().default(1).meta({ title: "Weight" });
const label = attribute("Tell edges apart by", { placeholder: "Their ends alone" });
const direction = choice("Follow edges", { in: "Backwards", out: "Forwards", both: "Both ways" });
const POLICIES = { sum: "Sum", mean: "Mean", min: "Least", max: "Greatest", first: "First", last: "Last" };

/** The work is in `apply.ts`, which the first screen does not load. */
export const GRAPH_STEPS = {
  bidirect: entry(
    "bidirect",
    "Make bidirected",
    "Adds each edge's missing way back. Between two node types that is a relation of its own.",
    { relation },
  ),
  oneWay: entry(
    "oneWay",
    "Make one-way",
    "Of an edge and its way back, keeps the one that starts at the earlier node.",
    { relation },
  ),
  addSelfLoops: entry("addSelfLoops", "Add self-loops", "Links each node to itself, unless it already is.", {
    relation,
    weight,
  }),
  removeSelfLoops: entry("removeSelfLoops", "Remove self-loops", "Drops the edges from a node to itself.", {
    relation,
  }),
  mergeEdges: entry(
    "mergeEdges",
    "Merge multi-edges",
    "Leaves one edge from a node to another. Edges without weights count 1 each.",
    {
      relation,
      weights: choice("Weights", POLICIES),
      attributes: choice("Attributes", POLICIES)
        .default("first")
        .meta({ title: "Attributes", labels: POLICIES }),
      label,
    },
  ),
  addNodes: entry(
    "addNodes",
    "Add nodes",
    "Adds nodes without attributes. To add a table of them, use a union.",
    { type, ids: list("Ids") },
  ),
  removeNodes: entry("removeNodes", "Remove nodes", "Drops nodes and their edges.", {
    by: choice("Which", { ids: "By id", label: "By label", isolated: "Those without edges" }),
    type,
    ids: list("Ids", when("ids")),
    ...labels("label"),
  }),
  addEdges: entry("addEdges", "Add edges", "Links the nodes of two lists in pairs, or one node with many.", {
    relation,
    from: list("From"),
    to: list("To"),
    weight,
  }),
  removeEdges: entry("removeEdges", "Remove edges", "Drops edges and keeps their nodes.", {
    by: choice("Which", { ends: "By their ends", label: "By label", all: "All of the relation" }),
    relation,
    from: list("From", when("ends")),
    to: list("To", when("ends")),
    ...labels("label"),
  }),
  subgraph: entry(
    "subgraph",
    "Subgraph",
    "Keeps some nodes with the edges among them, or some edges with their nodes.",
    {
      by: choice("Keep", {
        ids: "Nodes by id",
        label: "Nodes by label",
        types: "Node types",
        edgeLabel: "Edges by label",
        relations: "Relations",
      }),
      type: type.meta({ ...type.meta(), ...when("ids", "label") }),
      ids: list("Ids", when("ids")),
      ...labels("label", "edgeLabel"),
      names: list("Names", when("types", "relations")),
      hops: z
        .int()
        .min(0)
        .default(0)
        .meta({ title: "And nodes within hops", ...when("ids", "label") }),
    },
  ),
  union: entry(
    "union",
    "Union",
    "The nodes and edges of either graph, matched by id. Where both have a value, this graph's stays.",
    { with: other, label },
  ),
  intersection: entry(
    "intersection",
    "Intersection",
    "The nodes and edges that both graphs have, matched by id.",
    { with: other, label },
  ),
  batch: entry("batch", "Batch", "Sets another graph, or many, beside this one, without joining them.", {
    with: other,
  }),
  unbatch: entry(
    "unbatch",
    "Unbatch",
    "Picks some of many graphs or snapshots. One alone becomes a plain graph.",
    { ids: list("Graph ids") },
  ),
  addSnapshot: entry("addSnapshot", "Add a snapshot", "Puts another graph into the sequence.", {
    with: other,
    id: text("Its id", { placeholder: "Auto" }),
    position: z.int().min(1).optional().meta({ title: "Position", placeholder: "Last" }),
  }),
  removeSnapshots: entry("removeSnapshots", "Remove snapshots", "Drops some of many snapshots or graphs.", {
    ids: list("Graph ids"),
  }),
  sampleNeighbours: entry(
    "sampleNeighbours",
    "Sample neighbours",
    "Draws a few edges of each relation at some nodes, then at the nodes reached.",
    {
      type,
      ids: list("Start at", { placeholder: "All nodes" }),
      edges: z.array(z.int().min(1)).min(1).default([10, 5]).meta({ title: "Edges a node, by hop" }),
      direction,
      replace: flag("With replacement", false),
      seed,
    },
  ),
  negativeEdges: entry(
    "negativeEdges",
    "Sample negative edges",
    "Draws pairs of nodes that are not linked.",
    {
      relation,
      ratio: z.number().positive().default(1).meta({ title: "Pairs for each edge" }),
      keep: choice("Keep", { both: "Both, marked", negative: "Drawn pairs" }),
      seed,
    },
  ),
  splitEdges: entry(
    "splitEdges",
    "Split edges",
    "Deals the edges into parts at random. An edge and its way back stay together.",
    {
      relation,
      test: share("Test share", 0.2),
      validation: share("Validation share", 0),
      keep: choice("Keep", {
        all: "All, marked",
        train: "Training",
        validation: "Validation",
        test: "Test",
      }),
      seed,
    },
  ),
  perturbEdges: entry("perturbEdges", "Perturb edges", "Adds and removes edges at random.", {
    relation,
    add: share("Share to add", 0.1),
    remove: share("Share to remove", 0),
    seed,
  }),
};

export const graphStepSchema = z.discriminatedUnion(
  "kind",
  schemasOf<(typeof GRAPH_STEPS)[GraphStepKind]>(GRAPH_STEPS),
);
export type GraphStepKind = keyof typeof GRAPH_STEPS;
export type GraphStep = z.infer<typeof graphStepSchema>;
export type StepOf<Kind extends GraphStepKind> = Extract<GraphStep, { kind: Kind }>;

export interface StepContext {
  graph(name: string): Graph;
}

export interface StepResult {
  graph: Graph;
  notes?: string[];
}
