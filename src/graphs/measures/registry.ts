import { z } from "zod";
import type { Column, Value } from "../../runtime/column";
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
  type,
  whole,
} from "../parts/fields";

export { inputsOf as graphMeasureInputs, renamed as renamedGraphMeasure } from "../parts/fields";

const keep = flag(
  "Keep as a node attribute",
  false,
  "Keeps the result as a node attribute, so that a graph net can use it.",
);
const weighted = flag("Use weights", true).describe(
  "Counts each edge by its weight. Otherwise each counts 1.",
);
const damping = z
  .number()
  .min(0)
  .max(0.99)
  .default(0.85)
  .meta({ title: "Damping", description: "The chance that the walk goes on." });
const layout = choice(
  "Table",
  { auto: "Dense when small", entries: "Entries" },
  { description: "A dense table has a column for each node. Entries lists the values that are not 0." },
);

/** The work is in `measure.ts`, which the first screen does not load. */
export const GRAPH_MEASURES = {
  degrees: entry("degrees", "Degrees", "How many edges lead into and out of each node, and their weight.", {
    relation,
    keep,
  }),
  pageRank: entry(
    "pageRank",
    "PageRank",
    "The share of its time that a random walk spends at each node, in each graph.",
    {
      relation,
      damping,
      ids: list("Restart at", {
        placeholder: "Any node",
        description: "The ids of the nodes that the walk jumps back to.",
      }),
      weighted,
      keep,
    },
  ),
  hits: entry("hits", "Hubs and authorities", "HITS: good hubs point to good authorities, in each graph.", {
    relation,
    weighted,
    keep,
  }),
  components: entry(
    "components",
    "Components",
    "Groups of nodes that reach each other, largest first. Strong ones follow the edges' direction.",
    {
      connection: choice("Connection", { weak: "Weak", strong: "Strong" }).describe(
        "Weak follows edges either way, and strong only in their direction.",
      ),
      relation,
      keep,
    },
  ),
  neighbours: entry(
    "neighbours",
    "Children and parents",
    "Where each node's edges lead and come from, by their label.",
    {
      type,
      ids: list("Nodes", { placeholder: "All" }).describe("The ids of the nodes to list. Left out: all."),
      relation,
      attribute: attribute("Edge label", { placeholder: "The relation" }).describe(
        "The attribute that holds the labels. Left out: the relation.",
      ),
      values: list("Only the labels", { placeholder: "All" }).describe(
        "The labels to look for. Left out: all.",
      ),
    },
  ),
  labelCounts: entry("labelCounts", "Label counts", "How many nodes and edges have each label.", {
    attribute: attribute("Label", { placeholder: "Type and relation" }).describe(
      "The attribute that holds the labels. Left out: the type and the relation.",
    ),
  }),
  checks: entry(
    "checks",
    "Checks",
    "Whether there are self-loops, multi-edges or isolated nodes, and every edge has a way back.",
    { relation },
  ),
  equals: entry("equals", "Equality", "Whether another graph has the same nodes and edges, in any order.", {
    with: other,
    attributes: flag("Compare weights and attributes", true).describe(
      "Whether weights and attributes must be equal too.",
    ),
  }),
  adjacency: entry(
    "adjacency",
    "Adjacency matrix",
    "Rows are where edges start, and columns where they end.",
    { relation, weighted, layout },
  ),
  kHop: entry("kHop", "k-hop adjacency", "The k-th power of the adjacency matrix, or who reaches whom.", {
    hops: whole("Hops", 2, 1, 1000).describe("How many edges a walk takes."),
    count: choice("Entries", { walks: "Walk counts", reach: "1 if within reach" }).describe(
      "Counts the walks of just that length, or gives 1 where one of at most that length leads.",
    ),
    relation,
    weighted,
    layout,
  }),
  incidence: entry(
    "incidence",
    "Incidence matrix",
    "A column for each edge: -1 at its start and 1 at its end.",
    {
      direction: z
        .enum(["both", "in", "out"])
        .optional()
        .meta({
          title: "Mark",
          description: "In has only a 1 where an edge ends, and out only a 1 where it starts.",
          labels: { both: "Both ends", in: "In", out: "Out" },
          fallback: "both",
        }),
      relation,
      layout,
    },
  ),
  laplacian: entry(
    "laplacian",
    "Laplacian",
    "Degrees minus adjacency. The scaled form has eigenvalues from -1 to 1.",
    {
      form: choice("Form", { plain: "Plain", normalised: "Normalised", scaled: "Scaled" }).describe(
        "Normalised divides by the roots of the degrees. Scaled also maps the eigenvalues to -1..1.",
      ),
      relation,
      weighted,
      layout,
    },
  ),
  eigenvalue: entry(
    "eigenvalue",
    "Largest eigenvalue",
    "Of a Laplacian or the adjacency matrix, with the graph taken as undirected.",
    {
      of: choice("Matrix", { normalised: "Normalised", plain: "Laplacian", adjacency: "Adjacency" }).describe(
        "The matrix: the normalised Laplacian, the plain one, or the adjacency.",
      ),
      relation,
      weighted,
    },
  ),
  diffusion: entry(
    "diffusion",
    "PageRank diffusion",
    "A matrix whose rows are the PageRank personalised to each node.",
    {
      damping,
      smallest: z.number().min(0).max(1).optional().meta({
        title: "Smallest entry",
        description: "Entries below this are left out. Auto is 0.001 above 500 nodes, and else 0.",
        placeholder: "Auto",
      }),
      relation,
      weighted,
      layout,
    },
  ),
  randomWalk: entry(
    "randomWalk",
    "Random-walk encoding",
    "The chance that a walk is back at its node after 1, 2, … steps.",
    {
      steps: whole("Steps", 4, 1, 64).describe("The longest walk. Each length gets a column."),
      relation,
      weighted,
      keep,
    },
  ),
  colours: entry(
    "colours",
    "Colour refinement",
    "Weisfeiler-Leman: nodes share a colour until their neighbours tell them apart.",
    {
      attribute: attribute("First colours", {
        placeholder: "Node types",
        description: "A node attribute whose values start out as different colours.",
      }),
      rounds: z.int().min(1).optional().meta({
        title: "Rounds",
        description: "The most rounds to run. Left out: until no colour changes.",
        placeholder: "Until stable",
      }),
      relation,
      keep,
    },
  ),
};

export const graphMeasureSchema = z.discriminatedUnion(
  "kind",
  schemasOf<(typeof GRAPH_MEASURES)[GraphMeasureKind]>(GRAPH_MEASURES),
);
export type GraphMeasureKind = keyof typeof GRAPH_MEASURES;
export type GraphMeasure = z.infer<typeof graphMeasureSchema>;
export type MeasureOf<Kind extends GraphMeasureKind> = Extract<GraphMeasure, { kind: Kind }>;

export interface Measured {
  /** By node type. */
  nodeColumns?: Column[][];
  tables?: Record<string, Column[]>;
  facts?: Record<string, Value>;
  notes?: string[];
}

/** All measures of a cell. Those kept as attributes are in `graph`, and not in `nodeColumns`. */
export type AllMeasured = Required<Measured> & { graph: Graph };
