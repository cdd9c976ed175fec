import { z } from "zod";
import { choice, list, specOf, type, when } from "../../parts/fields";
import { labels } from "../fields";
import { defineGraphStep } from "../kind";

const schema = specOf("subgraph", {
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
});

export type SubgraphStep = z.output<typeof schema>;

export const subgraph = defineGraphStep({
  label: "Subgraph",
  help: "Keeps some nodes with the edges among them, or some edges with their nodes.",
  schema,
  looksAround: ({ by, hops }) => by === "edgeLabel" || (["ids", "label"].includes(by) && hops > 0),
  load: async () => (await import("../subgraph")).subgraph,
});
