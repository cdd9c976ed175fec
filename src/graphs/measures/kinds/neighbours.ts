import type { z } from "zod";
import { attribute, list, relation, specOf, type } from "../../parts/fields";
import { defineGraphMeasure } from "../kind";

const schema = specOf("neighbours", {
  type,
  ids: list("Nodes", { placeholder: "All" }).describe("The ids of the nodes to list. Left out: all."),
  relation,
  attribute: attribute("Edge label", { placeholder: "The relation" }).describe(
    "The attribute that holds the labels. Left out: the relation.",
  ),
  values: list("Only the labels", { placeholder: "All" }).describe("The labels to look for. Left out: all."),
});

export type NeighboursMeasure = z.output<typeof schema>;

export const neighbours = defineGraphMeasure({
  label: "Children and parents",
  help: "Where each node's edges lead and come from, by their label.",
  schema,
  load: async () => (await import("../counts")).neighbours,
});
