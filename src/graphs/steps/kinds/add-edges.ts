import type { z } from "zod";
import { list, relation, specOf } from "../../parts/fields";
import { weight } from "../fields";
import { defineGraphStep } from "../kind";

const schema = specOf("addEdges", {
  relation: relation.describe("The kind of the new edges, where there are several."),
  from: list("From").describe("The ids of the nodes where the edges start, with commas between."),
  to: list("To").describe("The ids of the nodes where the edges end, with commas between."),
  weight,
});

export type AddEdgesStep = z.output<typeof schema>;

export const addEdges = defineGraphStep({
  label: "Add edges",
  help: "Links the nodes of two lists in pairs, or one node with many.",
  schema,
  load: async () => (await import("../edges")).addEdges,
});
