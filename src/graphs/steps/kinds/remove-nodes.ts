import type { z } from "zod";
import { choice, list, specOf, type, when } from "../../parts/fields";
import { labels } from "../fields";
import { defineGraphStep } from "../kind";

const schema = specOf("removeNodes", {
  by: choice("Which", { ids: "By id", label: "By label", isolated: "Those without edges" }).describe(
    "Chooses the nodes by id, by label, or for having no edges.",
  ),
  type,
  ids: list("Ids", when("by", "ids")).describe("The ids of the nodes, with commas between."),
  ...labels("label"),
});

export type RemoveNodesStep = z.output<typeof schema>;

export const removeNodes = defineGraphStep({
  label: "Remove nodes",
  help: "Drops nodes and their edges.",
  schema,
  looksAround: ({ by }) => by === "isolated",
  load: async () => (await import("../nodes")).removeNodes,
});
