import { z } from "zod";
import { choice, relation, specOf } from "../../parts/fields";
import { seed } from "../fields";
import { defineGraphStep } from "../kind";

const schema = specOf("negativeEdges", {
  relation,
  ratio: z.number().positive().default(1).meta({
    title: "Pairs for each edge",
    description: "How many unlinked pairs to draw for each link.",
  }),
  keep: choice(
    "Keep",
    { both: "Both, marked", negative: "Drawn pairs" },
    { description: 'Both keeps the real edges too, and adds the attribute "linked".' },
  ),
  seed,
});

export type NegativeEdgesStep = z.output<typeof schema>;

export const negativeEdges = defineGraphStep({
  label: "Sample negative edges",
  help: "Draws pairs of nodes that are not linked.",
  schema,
  looksAround: () => true,
  load: async () => (await import("../random-edges")).negativeEdges,
});
