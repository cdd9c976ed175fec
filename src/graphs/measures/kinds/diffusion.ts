import { z } from "zod";
import { relation, specOf } from "../../parts/fields";
import { damping, layout, weighted } from "../fields";
import { defineGraphMeasure } from "../kind";

const schema = specOf("diffusion", {
  damping,
  smallest: z.number().min(0).max(1).optional().meta({
    title: "Smallest entry",
    description: "Entries below this are left out. Auto is 0.001 above 500 nodes, and else 0.",
    placeholder: "Auto",
  }),
  relation,
  weighted,
  layout,
});

export type DiffusionMeasure = z.output<typeof schema>;

export const diffusion = defineGraphMeasure({
  label: "PageRank diffusion",
  help: "A matrix whose rows are the PageRank personalised to each node.",
  schema,
  load: async () => (await import("../walks")).diffusion,
});
