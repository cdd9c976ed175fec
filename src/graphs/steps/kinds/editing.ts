import { z } from "zod";
import { attribute, choice, entry, label, list, relation, type, when } from "../../parts/fields";

const labels = (...by: string[]) => ({
  attribute: attribute("Attribute", when("by", ...by)).describe("The attribute that holds the labels."),
  values: list("Labels", when("by", ...by)).describe("The labels to look for, with commas between."),
});
const weight = z.number().default(1).meta({ title: "Weight", description: "The weight of each new edge." });
const POLICIES = { sum: "Sum", mean: "Mean", min: "Least", max: "Greatest", first: "First", last: "Last" };

export const EDITING_STEPS = {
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
      weights: choice("Weights", POLICIES).describe("How the weights of merged edges become one."),
      attributes: choice("Attributes", POLICIES).default("first").meta({
        title: "Attributes",
        description: "How the attributes of merged edges become one.",
        labels: POLICIES,
      }),
      label,
    },
  ),
  addNodes: entry(
    "addNodes",
    "Add nodes",
    "Adds nodes without attributes. To add a table of them, use a union.",
    {
      type: type.describe("The type of the new nodes, where there are several."),
      ids: list("Ids").describe("The ids of the new nodes, with commas between."),
    },
  ),
  removeNodes: entry("removeNodes", "Remove nodes", "Drops nodes and their edges.", {
    by: choice("Which", { ids: "By id", label: "By label", isolated: "Those without edges" }).describe(
      "Chooses the nodes by id, by label, or for having no edges.",
    ),
    type,
    ids: list("Ids", when("by", "ids")).describe("The ids of the nodes, with commas between."),
    ...labels("label"),
  }),
  addEdges: entry("addEdges", "Add edges", "Links the nodes of two lists in pairs, or one node with many.", {
    relation: relation.describe("The kind of the new edges, where there are several."),
    from: list("From").describe("The ids of the nodes where the edges start, with commas between."),
    to: list("To").describe("The ids of the nodes where the edges end, with commas between."),
    weight,
  }),
  removeEdges: entry("removeEdges", "Remove edges", "Drops edges and keeps their nodes.", {
    by: choice("Which", { ends: "By their ends", label: "By label", all: "All of the relation" }).describe(
      "Chooses the edges by their ends, by label, or all of the relation.",
    ),
    relation,
    from: list("From", when("by", "ends")).describe(
      "The ids of the nodes where the edges start, with commas between.",
    ),
    to: list("To", when("by", "ends")).describe(
      "The ids of the nodes where the edges end, with commas between.",
    ),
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
      }).describe("Chooses the nodes by id, label or type, or the edges by label or relation."),
      type: type.meta({ ...type.meta(), ...when("by", "ids", "label") }),
      ids: list("Ids", when("by", "ids")).describe("The ids of the nodes, with commas between."),
      ...labels("label", "edgeLabel"),
      names: list("Names", when("by", "types", "relations")).describe(
        "The node types or relations to keep, with commas between.",
      ),
      hops: z
        .int()
        .min(0)
        .default(0)
        .meta({
          title: "And nodes within hops",
          description: "Also keeps the nodes within so many edges of those chosen.",
          ...when("by", "ids", "label"),
        }),
    },
  ),
};
