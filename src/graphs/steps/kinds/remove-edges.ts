import type { z } from "zod";
import { choice, list, relation, specOf, when } from "../../parts/fields";
import { labels } from "../fields";
import { defineGraphStep } from "../kind";

const schema = specOf("removeEdges", {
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
});

export type RemoveEdgesStep = z.output<typeof schema>;

export const removeEdges = defineGraphStep({
  label: "Remove edges",
  help: "Drops edges and keeps their nodes.",
  schema,
  load: async () => (await import("../edges")).removeEdges,
});
