import { z } from "zod";
import { attribute, relation, specOf } from "../../parts/fields";
import { keep } from "../fields";
import { defineGraphMeasure } from "../kind";

const schema = specOf("colours", {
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
});

export type ColoursMeasure = z.output<typeof schema>;

export const colours = defineGraphMeasure({
  label: "Colour refinement",
  help: "Weisfeiler-Leman: nodes share a colour until their neighbours tell them apart.",
  schema,
  load: async () => (await import("../colours")).colours,
});
