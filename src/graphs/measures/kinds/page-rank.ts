import type { z } from "zod";
import { list, relation, specOf } from "../../parts/fields";
import { damping, keep, weighted } from "../fields";
import { defineGraphMeasure } from "../kind";

const schema = specOf("pageRank", {
  relation,
  damping,
  ids: list("Restart at", {
    placeholder: "Any node",
    description: "The ids of the nodes that the walk jumps back to.",
  }),
  weighted,
  keep,
});

export type PageRankMeasure = z.output<typeof schema>;

export const pageRank = defineGraphMeasure({
  label: "PageRank",
  help: "The share of its time that a random walk spends at each node, in each graph.",
  schema,
  load: async () => (await import("../ranks")).pageRank,
});
